import gzip
import io
import struct
import tracemalloc
import zipfile
import zlib

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from soctei_lib import parse_tensor

from .writers import mat7, mat73, saved, xlsx

HUGE_SPARSE = scipy.sparse.csc_array((10**6, 101))
HUGE_SPTENSOR = {"subs": [[1, 1, 1]], "vals": [[1.0]], "size": [500, 500, 500]}


def npy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return saved(np.lib.format.write_array_header_1_0, header)


def npz_header(shape):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("A.npy", npy_header(shape))
    return stream.getvalue()


def mat_header(value):
    """A compressed file in which the 3 × 5 array claims to be 30,000 × 50,000."""
    plain = saved(scipy.io.savemat, {"X": value})
    body = plain[128:].replace(struct.pack("<2i", 3, 5), struct.pack("<2i", 30_000, 50_000))
    packed = zlib.compress(body)
    return plain[:128] + struct.pack("<2i", 15, len(packed)) + packed


def inflated_workbook():
    """The archive's directory says that one member has 300 MB."""
    content = bytearray(xlsx(A=[[1]]))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, 300_000_000)
    return bytes(content)


MARKET = "%%MatrixMarket matrix "
TOO_LARGE = {
    "sparse.mtx": MARKET + "coordinate real general\n10001 10000 1\n1 1 1\n",
    "dense.mtx": MARKET + "array real symmetric\n100000 100000\n1\n",
    "header.mtx.gz": gzip.compress(f"{MARKET}array real general\n1e5 1e5\n".encode())
    + gzip.compress(b"0\n" * 10**6) * 20,
    "zeros.csv.gz": gzip.compress(b"0," * 10**6) * 101,
    "sizes.rb": "title\n3 1 1 1\nrua 20000 20000 1 0\n(16I5) (16I5) (4E20.12)\n",
    "vast.mtx": MARKET + "coordinate real general\n20000000 20000000 1\n1 1 1\n",
    "vast.npz": saved(scipy.sparse.save_npz, scipy.sparse.coo_array((10**9, 10**9))),
    "octave.mat": "# name: A\n# type: matrix\n# ndims: 3\n 1000 1000 1000\n",
    "diagonal.mat": "# name: A\n# type: diagonal matrix\n# rows: 20000\n# columns: 20000\n",
    "size line.txt": "20000 20000 1\n1 1 5\n",
    "nested.txt": "[" * 5000 + "1" + "]" * 5000,
    "pages.txt": "A(:,:" + ",1" * 11 + ") =\n 1\n",
    "far cell.xlsx": xlsx(A={"A1": 1, "XFD1048576": 2}),
    "inflated.xlsx": inflated_workbook(),
    "index.csv": "1,1,1,1,2\n101,1,1,1,3\n",
    "vast index.tns": "1 1e300 2\n",
    "order.tns": "1 " * 13 + "2\n",
    "order.csv": "1," * 13 + "2\n",
    "wide.csv": "1," * 10_001,
    "dense.tns": "tensor\n3\n1000 1000 1000\n1\n",
    "sparse.tns": "sptensor\n2\n10001 10000\n1\n1 1 1\n",
    "stated order.tns": "tensor\n13\n" + "1 " * 13 + "\n1\n",
    "header.npy": npy_header((10**5, 10**5)),
    "order.npy": npy_header((1,) * 13),
    "header.npz": npz_header((10**5, 10**5)),
    "sparse.npz": saved(scipy.sparse.save_npz, HUGE_SPARSE),
    "dense.mat": mat_header(np.ones((3, 5))),
    "inside an object.mat": mat_header({"data": np.ones((3, 5)), "size": [2.0, 2.0]}),
    "sparse.mat": mat7(S=HUGE_SPARSE),
    "sptensor.mat": mat7(X=HUGE_SPTENSOR),
    "dense 73.mat": mat73(A=(500, 500, 500)),
    "inside an object 73.mat": mat73(X={"data": (500, 500, 500), "size": [2, 2]}),
    "sparse 73.mat": mat73(S=HUGE_SPARSE),
    "sptensor 73.mat": mat73(X=HUGE_SPTENSOR),
}


CAN_BE_SPARSE = [
    *("sparse.mtx", "sizes.rb", "diagonal.mat", "size line.txt", "sparse.tns", "sparse.npz"),
    *("sparse.mat", "sparse 73.mat"),
]


@pytest.mark.parametrize("file", TOO_LARGE)
def test_too_large_is_refused_before_memory_is_taken(load, file):
    load(mat7(A=np.eye(2)), "t.mat")  # imports are not the reader's memory
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=r"limit (is 10\^[78]|of 12)"):
            load(TOO_LARGE[file], file, sparse=False if file in CAN_BE_SPARSE else None)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 10**7


@pytest.mark.parametrize(
    ("text", "dim"), [("a_{1,1,1,101}=1", None), ("a_{1111}=1", 101), ("a_{1111111111111}=1", None)]
)
def test_pasted_text_has_the_same_limits(text, dim):
    with pytest.raises(ValueError, match="limit"):
        parse_tensor(text, dim=dim)


def test_the_limits_themselves_are_allowed(load):
    assert load("10000,10000,1\n").size == 10**8
    assert load("2 " + "1 " * 11 + "5\n", symmetry="full").sum() == 12 * 5
