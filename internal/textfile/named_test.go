package textfile

import "testing"

// A record often has one or two words outside ASCII, and no more to go by.
func TestShortNamesAreDetected(t *testing.T) {
	russian := []string{"ПС Северная", "ПУСК МТЗ", "Ток фазы А", "Iа,Iв,Iс", "Отключение", "ВЛ-110 кВ", "ТЭЦ-2 Ввод", "авария", "РПВ,РПО", "Ia,А\nUa,В"}
	for name, texts := range map[string][]string{
		"gb18030":      {"南山变", "母线", "保护动作", "A相电流", "跳闸", "甲乙线", "石家庄", "深圳", "张家港"},
		"windows-1251": russian,
		"ibm866":       russian,
		"koi8-r":       {"Подстанция Северная", "Отключение выключателя"},
		"windows-1252": {"Estação", "Süd", "Ángulo,°", "Départ Évry", "Größe", "Malmö", "µA", "Subestación Peñón", "Poste d’arrivée", "AÇÃO"},
		"ibm850":       {"Überstrom Auslösung Süd"},
	} {
		saved, err := Encoding(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range texts {
			text = "1," + text + ",0\n"
			data, _ := saved.NewEncoder().Bytes([]byte(text))
			if got, used, err := DecodeAs(data, ""); err != nil || got != text {
				t.Errorf("%q in %s is read as %q in %s, %v", text, name, got, used, err)
			}
		}
	}
}

func TestEncodingNames(t *testing.T) {
	for _, name := range append([]string{"GBK", "cp936", "cp866", "CP-1251", "latin1", "UTF8", "utf_8"}, Encodings...) {
		if text, _, err := DecodeAs([]byte("a\r\n"), name); err != nil || text != "a\n" {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
	if _, err := Encoding("ebcdic-ish"); err == nil {
		t.Error("an unknown name is accepted")
	}
}
