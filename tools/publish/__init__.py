"""Make the web book, the slide decks and the PDF from the notebooks as they are stored."""
