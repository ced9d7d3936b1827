package link

import "context"

// SettingGroups is how many groups a device has. They are numbered from 1.
const SettingGroups = 8

// CodeSettingChanged refuses a change that was based on values which somebody has changed since.
const CodeSettingChanged = "setting_changed"

const opChangeSettings byte = 32

// SettingChange gives new values to the settings of one group, and to soft links.
type SettingChange struct {
	Program string       `json:"program,omitempty" doc:"Refuse unless the program with this checksum is running"`
	Group   int          `json:"group,omitempty" minimum:"1" maximum:"8" doc:"The active one if absent"`
	Values  []Assignment `json:"values" minItems:"1"`
	Active  int          `json:"active,omitempty" minimum:"1" maximum:"8" doc:"Refuse unless this group is active"`
	Old     []Assignment `json:"old,omitempty" doc:"Refuse unless the group still has these values"`
}

// GroupCopy replaces every setting of one group with that of another.
type GroupCopy struct {
	From     int   `json:"from" minimum:"1" maximum:"8"`
	To       int   `json:"to" minimum:"1" maximum:"8"`
	Revision int64 `json:"revision,omitempty" doc:"Refuse unless the settings are still at this revision"`
}

// GroupSwitch puts a group into force.
type GroupSwitch struct {
	Group    int   `json:"group" minimum:"1" maximum:"8"`
	Revision int64 `json:"revision,omitempty" doc:"Refuse unless the settings are still at this revision"`
}

// SettingsRequest holds one of the three kinds of change.
type SettingsRequest struct {
	Set    *SettingChange `json:"set,omitempty"`
	Copy   *GroupCopy     `json:"copy,omitempty"`
	Switch *GroupSwitch   `json:"switch,omitempty"`
	// Preview has the device check the change and say what it would do, and do nothing.
	Preview bool `json:"preview,omitempty"`
}

// SettingsChanged is the device's account of a change.
type SettingsChanged struct {
	Group    int       `json:"group" doc:"The group that was written or switched to"`
	Active   int       `json:"active" doc:"The group that was active before"`
	Revision int64     `json:"revision" doc:"Of the settings before"`
	Values   []Changed `json:"values" doc:"Of a copy or a switch, only those that differ"`
}

// Changed is a value as read back after a change, with the one that it had before.
type Changed struct {
	Reading
	Old string `json:"old"`
}

// In gives the setting's value in a group, or with 0 in the active one.
func (s Setting) In(group int) string {
	if group < 1 || group > len(s.Groups) {
		return s.Value
	}
	return s.Groups[group-1]
}

// GroupKeeper is a Device that has setting groups.
type GroupKeeper interface {
	ChangeSettings(user string, request SettingsRequest) (SettingsChanged, error)
}

func init() {
	handle(opChangeSettings, func(d GroupKeeper, user string, r SettingsRequest) (any, error) { return d.ChangeSettings(user, r) })
}

// ChangeSettings edits, copies or switches a group. What it does to the values in force happens in one scan or not at
// all, and is on the device's disk when it returns.
func (c *Client) ChangeSettings(ctx context.Context, request SettingsRequest) (changed SettingsChanged, err error) {
	err = c.ask(ctx, &call{changes: !request.Preview}, opChangeSettings, request, &changed)
	return changed, err
}

// Readings gives the values without the old ones.
func (c SettingsChanged) Readings() []Reading {
	readings := make([]Reading, len(c.Values))
	for i, value := range c.Values {
		readings[i] = value.Reading
	}
	return readings
}
