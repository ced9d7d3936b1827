package device

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"baylogic/internal/comtrade"
	"baylogic/internal/link"
	"baylogic/internal/safefile"
)

const (
	recordCapacity = 64
	recordBytes    = 64 << 20
)

// shelf keeps the latest records on disk, each a line of JSON and a COMTRADE file under the record's number.
type shelf struct {
	folder, boot string
	// turn is held while a file is read or written.
	turn       turn
	lastNumber int64
	// held is replaced, never changed, and has the oldest first.
	held atomic.Pointer[[]shelved]
}

type shelved struct {
	link.RecordInfo
	size int
}

func (s *shelf) file(number int64) safefile.File {
	return safefile.File{Path: filepath.Join(s.folder, strconv.FormatInt(number, 10)), Format: folderFormat}
}

// openShelf passes over what it cannot read: no record is worth a bay with no protection.
func (d *Device) openShelf() {
	s := &d.shelf
	entries, err := os.ReadDir(s.folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		d.storageAlarm("cannot read the records: " + err.Error())
	}
	var numbers []int64
	for _, entry := range entries {
		stem, _, _ := strings.Cut(entry.Name(), ".")
		if number, err := strconv.ParseInt(stem, 10, 64); err == nil {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	var held []shelved
	for _, number := range slices.Compact(numbers) {
		s.lastNumber = number
		info, content, err := d.readRecord(number)
		if err == nil {
			held = append(held, shelved{info, len(content)})
			continue
		}
		// With neither copy there, a kill came before the record was whole.
		if !errors.Is(err, fs.ErrNotExist) {
			d.storageAlarm("a record is lost: " + err.Error())
		}
		if errors.Is(err, fs.ErrNotExist) || errors.Is(err, safefile.ErrDamaged) {
			s.file(number).Remove()
		}
	}
	s.held.Store(&held)
}

func (d *Device) readRecord(number int64) (info link.RecordInfo, file []byte, err error) {
	content, notice, err := d.shelf.file(number).Load()
	if err != nil {
		return info, nil, err
	}
	if notice != "" {
		d.storageAlarm(notice)
	}
	line, file, _ := bytes.Cut(content, []byte("\n"))
	err = json.Unmarshal(line, &info)
	return info, file, err
}

// add gives the record its number and key, and makes room only once it is stored.
func (s *shelf) add(info *link.RecordInfo, record *comtrade.Record) error {
	s.turn.take()
	defer s.turn.give()
	info.Number = s.lastNumber + 1
	info.Key = fmt.Sprintf("%s-%d", s.boot, info.Number)
	var content bytes.Buffer
	err := errors.Join(json.NewEncoder(&content).Encode(info), comtrade.WriteCFF(&content, record, comtrade.Float32), safefile.MakeFolder(s.folder))
	if err == nil {
		err = s.file(info.Number).Save(content.Bytes())
	}
	if err != nil && !errors.Is(err, safefile.ErrUnsure) {
		return err
	}
	s.lastNumber = info.Number

	held, total := append(slices.Clone(*s.held.Load()), shelved{*info, content.Len()}), 0
	for _, other := range held {
		total += other.size
	}
	for ; len(held) > recordCapacity || total > recordBytes; held = held[1:] {
		s.file(held[0].Number).Remove()
		total -= held[0].size
	}
	s.held.Store(&held)
	return nil
}

func (s *shelf) lastKey() string {
	if held := *s.held.Load(); len(held) > 0 {
		return held[len(held)-1].Key
	}
	return ""
}

// Records lists the records, the oldest first.
func (d *Device) Records() []link.RecordInfo {
	records := []link.RecordInfo{}
	for _, held := range *d.shelf.held.Load() {
		records = append(records, held.RecordInfo)
	}
	return records
}

// Record gives a record as a COMTRADE .cff file.
func (d *Device) Record(key string) ([]byte, error) {
	d.shelf.turn.take()
	defer d.shelf.turn.give()
	for _, held := range *d.shelf.held.Load() {
		if held.Key != key {
			continue
		}
		_, file, err := d.readRecord(held.Number)
		if err != nil {
			d.storageAlarm("a record is lost: " + err.Error())
			return nil, link.Refuse(link.CodeNoRecord, "the device cannot read record %d: %v", held.Number, err)
		}
		return file, nil
	}
	return nil, link.Refuse(link.CodeNoRecord, "the device holds no record %.60q; it keeps the latest %d", key, recordCapacity)
}
