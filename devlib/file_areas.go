package devlib

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"baylogic/internal/libraryfile"
)

const (
	maxImageCells = 1 << 20
	maxChannels   = 256
)

var (
	roles         = []Role{RoleInput, RoleOutput, RoleStatus, RoleControl, RoleSetting, RoleLink, RoleScratch}
	writableRoles = []Role{RoleOutput, RoleControl, RoleScratch}
)

func (r *fileReader) readAreas(entries []libraryfile.AreaEntry) {
	cells := 0
	paths := map[*Area]string{}
	for i, entry := range entries {
		path := fmt.Sprintf("areas[%d]", i)
		area := r.readArea(path, entry)
		if !r.require(r.library.areas[area.Name] == nil, path+".name", "area %s is declared twice", area.Name) {
			continue
		}
		r.library.areas[area.Name], paths[area] = area, path
		r.library.Areas = append(r.library.Areas, area)
		cells += area.Size
		for j, cell := range entry.Cells {
			r.readCell(fmt.Sprintf("%s.cells[%d]", path, j), area, cell)
		}
	}
	r.require(cells <= maxImageCells, "areas", "the areas have %d cells; the limit is %d", cells, maxImageCells)
	r.checkChannels(paths)
}

func (r *fileReader) checkChannels(paths map[*Area]string) {
	channels := 0
	for _, area := range r.library.Areas {
		if area.Type.IsChannel() {
			channels += area.Size
		}
		source := r.library.areas[area.FrequencyOf]
		r.require(area.FrequencyOf == "" || source != nil && source.Type.IsChannel() && area.Type == Real && area.Role == RoleInput,
			paths[area]+".frequency_of", "area %s: frequency_of is for REAL inputs, and must name an area of channels", area.Name)
	}
	r.require(channels <= maxChannels, "areas", "the areas have %d analog channels; the limit is %d", channels, maxChannels)
}

func (r *fileReader) readArea(path string, entry libraryfile.AreaEntry) *Area {
	area := &Area{
		Name: strings.ToUpper(entry.Name), Label: entry.Label, Role: Role(strings.ToLower(entry.Role)),
		First: entry.First, Size: entry.Size, Length: entry.Length, Refresh: r.duration(path+".refresh", entry.Refresh),
		Retained: entry.Retained, Latched: entry.Latched, FrequencyOf: strings.ToUpper(entry.FrequencyOf),
	}
	r.require(identifier.MatchString(area.Name) && area.Name == strings.TrimRight(area.Name, "0123456789"),
		path+".name", "area %q: a name starts with a letter and does not end in a digit", entry.Name)
	r.require(slices.Contains(roles, area.Role), path+".role", "area %s: the role must be one of %v", area.Name, roles)
	r.require(area.First >= 0 && area.First <= maxImageCells, path+".first", "area %s: first must be %d to %d", area.Name, 0, maxImageCells)
	r.require(area.Size > 0 && area.Size <= maxImageCells, path+".size", "area %s: the size must be %d to %d", area.Name, 1, maxImageCells)
	r.require(area.Length > 0, path+".length", "area %s: the length of a cell must be 1 byte or more", area.Name)
	area.Writable = r.access(path+".access", area, entry.Access)
	switch strings.ToUpper(entry.Type) {
	case "WORD":
		area.Type, area.Bits = Int, true
	case "ANY":
		r.require(area.Role == RoleScratch && !area.Retained, path+".type", "area %s: only scratch cells that are not retained can be of type ANY", area.Name)
	default:
		area.Type = r.valueType(path+".type", entry.Type)
		r.require(!area.Type.IsChannel() || area.Role == RoleInput, path+".type", "area %s: analog channels must be inputs", area.Name)
	}
	area.Initial = Value{Type: area.Type}
	if entry.Initial != "" {
		var err error
		area.Initial, err = ParseValue(entry.Initial, area.Type)
		r.require(err == nil, path+".initial", "area %s: %v", area.Name, err)
	}
	return area
}

func (r *fileReader) access(path string, area *Area, text string) (writable bool) {
	writable = strings.EqualFold(text, "read-write")
	r.require(writable || strings.EqualFold(text, "read"), path, "area %s: access must be read or read-write", area.Name)
	r.require(!writable || slices.Contains(writableRoles, area.Role), path, "area %s: a program cannot write cells of role %s", area.Name, area.Role)
	return writable
}

func (r *fileReader) readCell(path string, area *Area, entry libraryfile.CellEntry) {
	address, err := r.library.ParseAddress(entry.Address)
	if !r.require(err == nil, path+".address", "%v", err) ||
		!r.require(address.Area == area, path+".address", "%s is not in area %s", address, area.Name) {
		return
	}
	_, listed := area.Cells[address.String()]
	r.require(!listed, path+".address", "cell %s is described twice", address)
	r.require(entry.Length >= 0, path+".length", "cell %s: the length must be 1 byte or more", address)
	cell := address.Cell()
	cell.Label = entry.Label
	cell.Length = cmp.Or(entry.Length, cell.Length)
	cell.Refresh = cmp.Or(r.duration(path+".refresh", entry.Refresh), cell.Refresh)
	if entry.Access != "" {
		cell.Writable = r.access(path+".access", area, entry.Access)
	}
	if entry.Type != "" {
		own := r.valueType(path+".type", entry.Type)
		fixed := area.Bits || own.IsChannel() || area.Type.IsChannel() || area.Initial.Bits != 0
		r.require(own == cell.Type || !fixed, path+".type", "cell %s cannot differ in type from its area", address)
		cell.Type = own
	}
	if area.Cells == nil {
		area.Cells = map[string]Cell{}
	}
	area.Cells[address.String()] = cell
}
