import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatiguelife import DataError
from fatiguelife._marking import class_list


def read(tmp_path, content, column=None):
    (path := tmp_path / "class.csv").write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    return class_list.read(path, column)


@pytest.mark.parametrize(
    "content",
    [
        "id,name\n007,Zoë A\n1e3,B\n",
        "\ufeffName;Student ID\r\nZoë A;007\r\n\r\nB;1e3\r\n;\r\n",
        'First name,Surname,Email,ID number\nZoë,A,a@example.org, 007\n"B",,b@example.org,1e3',
        "id\tname\n007\tZoë A\n1e3\tB\n".encode("utf-16"),
        "id,name\n007,Zoë A\n1e3,B\n".encode("cp1252"),
    ],
)
def test_ids_stay_text_however_the_list_was_saved(tmp_path, content):
    assert read(tmp_path, content) == [("007", "Zoë A"), ("1e3", "B")]


def test_a_bare_list_and_a_named_column(tmp_path):
    assert read(tmp_path, "a\nb\n") == [("a", ""), ("b", "")]
    assert read(tmp_path, "seat,Matrikel\n1,a\n", "matrikel") == [("a", "")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no students"),
        ("id\n", "no students"),
        ("seat,Matrikel\n1,a\n", "'seat', 'Matrikel'.*--id-column"),
        ("id\na\nb\na\n", "line 4 .* repeats the id 'a'"),
        ("id\nab\nAB\n", "share a file name"),
        ("id\na/b\na b\n", "share a file name"),
        ("id,name\n,A\n", "line 2 .* needs an id"),
        ('id,name\na,"A\nb,B\n', "not valid CSV"),
    ],
)
def test_a_list_that_would_lose_a_student_is_refused(tmp_path, content, message):
    with pytest.raises(DataError, match=message):
        read(tmp_path, content)


@given(st.text(min_size=1))
def test_any_id_makes_a_plain_file_name(student):
    stem = class_list.file_stem(student)
    assert stem and stem.isprintable() and not set(stem) & set('/\\:*?"<>| ') and stem[0] != "."
