from etcs_lang import decode, encode
from etcs_lang.airgap import shape
from support import etcs, json_lines, packet, radio, telegram


def gradients(*values):
    first, *more = (f"10:15 1:1 {value}:8" for value in values)
    return packet(21, f"1:2 {first} {len(more)}:5 {' '.join(more)}")


def changes(old, new):
    records = json_lines(etcs("diff", old.hex(), new.hex(), "--format", "json").stdout)
    return [
        (c["path"], *(side and side["value"] for side in (c["old"], c["new"])))
        for record in records
        for c in record["changes"]
    ]


def test_fill_shaping_and_packet_order_make_no_difference():
    one, other = telegram(gradients(1), packet(254)), telegram(packet(254), gradients(1), fill=830)
    result = etcs("diff", shape(one).hex(), other.hex(), "--exit-code")
    assert (result.exit_code, result.stdout) == (0, "no differences\n")


def test_an_inserted_element_does_not_shift_the_rest():
    found = changes(telegram(gradients(1, 2, 3)), telegram(gradients(1, 9, 2, 3)))
    assert [(path.rpartition(": ")[2], old, new) for path, old, new in found] == [
        ("gradients[1].D_GRADIENT", None, 10),
        ("gradients[1].Q_GDIR", None, 1),
        ("gradients[1].G_A", None, 9),
    ]


def test_a_changed_scale_changes_the_meaning_of_equal_numbers():
    text = etcs("diff", *(telegram(packet(16, f"{scale}:2 5:15")).hex() for scale in (1, 2))).stdout
    assert "L_SECTION: 5 (5 m) -> 5 (50 m)" in text


def test_files_are_matched_by_identity(tmp_path):
    def balise(identity, *packets):
        message = decode(telegram(*packets))
        message.NID_BG = identity
        return encode(message).hex()

    (old := tmp_path / "old").write_text("\n".join([balise(1), balise(2, gradients(1)), balise(3), radio(24).hex()]))
    (new := tmp_path / "new").write_text("\n".join([radio(24).hex(), balise(4), balise(2, gradients(2)), balise(1)]))
    found = [
        (r["record"], r["status"], r["old_line"], r["new_line"])
        for r in json_lines(etcs("diff", old, new, "--format", "json").stdout)
    ]
    assert found == [
        ("balise 426/2, N_PIG 0", "changed", 2, 3),
        ("balise 426/3, N_PIG 0", "removed", 3, None),
        ("balise 426/4, N_PIG 0", "added", None, 2),
    ]
    assert etcs("diff", old, new, "--exit-code").exit_code == 1
