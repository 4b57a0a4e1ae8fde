# For conda and Binder. A test keeps this list in step with pyproject.toml.
name: soctei
channels:
  - conda-forge
dependencies:
  - python=3.11
  - anywidget>=0.9.13
  - clarabel>=0.11
  - h5py>=3.11
  - ipython>=8
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib-base>=3.9
  - numpy>=2.0
  - pillow>=10.1
  - python-calamine>=0.3
  - scipy>=1.16
  - sympy>=1.13
  - tqdm>=4.66
  - pip
  - pip:
      - --editable . # brings jupyterlab-deck, which not every conda mirror has
