package devlib

import "maps"

// standardScratch bounds the scratch areas of the standard functions, which every machine holds beside the user's.
const standardScratch = 1024

// Standard is the fixed application of a library. It runs before the user's program, and cannot be changed by it.
type Standard struct {
	// Code is what runs. Drawing is the project file that it was compiled from, or "".
	Code, Drawing string
	// Library is the device as the standard functions see it: they write its status areas and their own scratch.
	Library *Library
}

func (l *Library) addStandard() {
	if own := l.file.Standard; own.Code+own.Drawing != "" {
		l.Standard = &Standard{own.Code, own.Drawing, l.standardView()}
	}
}

func (l *Library) standardView() *Library {
	view := *l
	view.Standard, view.Areas, view.areas = nil, nil, map[string]*Area{}
	for _, original := range l.Areas {
		area := *original
		area.Writable, area.Retained = area.Role == RoleStatus || area.Role == RoleScratch, false
		if area.Role == RoleScratch {
			area.Size = min(area.Size, standardScratch)
		}
		area.Cells = map[string]Cell{}
		maps.Copy(area.Cells, original.Cells)
		for name, cell := range area.Cells {
			cell.Writable = area.Writable
			area.Cells[name] = cell
		}
		view.Areas, view.areas[area.Name] = append(view.Areas, &area), &area
	}
	alarm := &view.ArithmeticAlarm
	alarm.Area = view.areas[alarm.Area.Name]
	alarm.Area.Cells[alarm.String()] = l.ArithmeticAlarm.Cell()
	return &view
}
