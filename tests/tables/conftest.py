import pytest

from precise_stieltjes import read_samples


@pytest.fixture
def read(tmp_path):
    def from_content(content, **options):
        (tmp_path / "data").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_samples(tmp_path / "data", **options)

    return from_content
