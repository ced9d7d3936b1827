package device

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"strconv"

	"baylogic/internal/link"
	"baylogic/internal/safefile"
)

// eventFile is the log on disk: a heading, then an event a line. Each line has a checksum of its own,
// so a kill or damage costs only the lines that it touches.
type eventFile struct {
	path    string
	heading eventHeading
	// file is nil where the next write must write the whole file afresh.
	file     *os.File
	lines    int
	unsynced bool
}

type eventHeading struct {
	Format int `json:"format"`
	// Log is drawn at random for a new file, and tells a tool that the numbers have started again.
	Log string `json:"log"`
}

func randomName() string { return string(bytes.ToLower([]byte(rand.Text()[:12]))) }

func appendLine(data []byte, value any) []byte {
	line, _ := json.Marshal(value) // of texts, numbers and times of this era
	return fmt.Appendf(data, "%08x %s\n", crc32.ChecksumIEEE(line), line)
}

func readLine(line []byte, value any) bool {
	sumText, content, _ := bytes.Cut(bytes.TrimSuffix(line, []byte("\n")), []byte(" "))
	sum, err := strconv.ParseUint(string(sumText), 16, 32)
	return err == nil && uint32(sum) == crc32.ChecksumIEEE(content) && json.Unmarshal(content, value) == nil
}

// load gives the events that can be read, and counts the damaged lines. A last line that a kill cut short is not damage.
func (f *eventFile) load() (events []link.Event, damaged int, err error) {
	f.heading = eventHeading{folderFormat, randomName()}
	data, err := os.ReadFile(f.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, 0, nil
	}
	for line := range bytes.Lines(data) {
		var entry struct {
			eventHeading
			link.Event
		}
		switch good := readLine(line, &entry); {
		case good && entry.Format > folderFormat:
			return nil, 0, fmt.Errorf("%s has format %d: %w", f.path, entry.Format, errNewerFormat)
		case good && entry.Log != "":
			f.heading.Log = entry.Log
		case good && (len(events) == 0 || entry.Seq > events[len(events)-1].Seq):
			events = append(events, entry.Event)
		case bytes.HasSuffix(line, []byte("\n")):
			damaged++
		}
	}
	return events, damaged, err
}

var errNewerFormat = errors.New("use a newer version of Baylogic")

// write adds the fresh events, or replaces the file with those that are kept, which include the fresh.
func (f *eventFile) write(fresh, kept []link.Event) (err error) {
	var data []byte
	whole := f.file == nil || f.lines+len(fresh) > 2*eventCapacity
	if whole {
		_ = f.close()
		data, fresh, f.lines = appendLine(nil, f.heading), kept, 0
	}
	for i := range fresh {
		data = appendLine(data, &fresh[i])
	}
	f.lines += len(fresh)
	if !whole {
		_, err = f.file.Write(data)
		f.unsynced = true
	} else if err = safefile.Replace(f.path, data); err == nil {
		f.file, err = os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	}
	if err != nil {
		_ = f.close()
	}
	return err
}

func (f *eventFile) sync() error {
	if !f.unsynced {
		return nil
	}
	f.unsynced = false
	return f.file.Sync()
}

func (f *eventFile) close() error {
	if f.file == nil {
		return nil
	}
	err := errors.Join(f.sync(), f.file.Close())
	f.file = nil
	return err
}
