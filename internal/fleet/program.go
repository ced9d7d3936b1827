package fleet

import (
	"context"
	"errors"
	"fmt"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/link"
	"baylogic/vm"
)

// ErrBusy reports that another download to the device is under way.
var ErrBusy = errors.New("another download to this device is under way")

// Running is a package with its code loaded.
type Running struct {
	Package link.Package
	Program *vm.Program
}

// PackageOf is what a download of a compiled drawing carries.
func PackageOf(drawing *diagram.Project, compiled *compiler.Result) link.Package {
	return link.Package{Name: drawing.Name, Source: drawing.Marshal(), Drawing: true, Code: compiled.Code, Identities: compiled.Identities}
}

// Running gives what the device runs, or nil where it holds no program. An upload takes long on a
// serial line, so the last one, or the last download, is remembered.
func (d *Device) Running(ctx context.Context, client *link.Client) (*Running, error) {
	status, err := client.Status(ctx)
	if err != nil || status.Program == "" {
		return nil, err
	}
	if known := d.known.Load(); known != nil && known.Program.Checksum() == status.Program && link.SourceDigest(known.Package.Source) == status.Source {
		return known, nil
	}
	uploaded, err := client.Upload(ctx)
	if err != nil {
		return nil, err
	}
	// The code may name its library with no version; the device knows which one it has.
	program, err := vm.Load(uploaded.Code, func(string) (*devlib.Library, error) {
		return d.libraries(fmt.Sprintf("%s@%d", status.Library, status.LibraryVersion))
	})
	if err != nil {
		return nil, fmt.Errorf("this Baylogic cannot read the program on the device: %w", err)
	}
	running := &Running{Package: uploaded, Program: program}
	d.known.Store(running)
	return running, nil
}

// Download sends a program. It is refused with ErrBusy rather than wait behind another.
func (d *Device) Download(ctx context.Context, next *Running, options link.DownloadOptions) (link.Installed, error) {
	installed, err := d.changeProgram(ctx, func(client *link.Client) (link.Installed, error) {
		return client.Download(ctx, next.Package, options)
	})
	if err == nil {
		d.known.Store(next)
	}
	return installed, err
}

// SiteSetting is a value that was changed on the device and that a download would have to decide on.
type SiteSetting struct {
	Name, Label, Site string
	// Project is the value in the new program, and empty where that has no such setting.
	Project string
	// Forbidden says why the new program does not allow the site's value.
	Forbidden string
	// Group is 0 for the active group.
	Group int
}

// SiteSettings lists the site's settings that differ from those of a program about to be downloaded.
func (d *Device) SiteSettings(ctx context.Context, client *link.Client, next *Running) ([]SiteSetting, error) {
	status, err := client.Status(ctx)
	if err != nil || status.SiteSettings == 0 {
		return nil, err
	}
	settings, err := client.Settings(ctx)
	if err != nil {
		return nil, err
	}
	old, err := d.Running(ctx, client)
	if err != nil || old == nil {
		return nil, err
	}
	handover := vm.NewHandover(old.Program, next.Program, old.Package.Identities, next.Package.Identities)
	offered := map[string]vm.Setting{}
	for _, setting := range next.Program.Settings() {
		offered[setting.Name] = setting
	}
	var differing []SiteSetting
	for group := range link.SettingGroups + 1 {
		for _, setting := range settings.Settings {
			// No download touches a soft link.
			if group == settings.Active || setting.Link || setting.In(group) == setting.Project {
				continue
			}
			site := SiteSetting{Name: setting.Name, Label: setting.Label, Site: setting.In(group), Group: group}
			name, carried := handover.Setting(setting.Name)
			if target, exists := offered[name]; carried && exists {
				site.Name, site.Label, site.Project = name, target.Label, target.Format(target.Initial)
				if _, _, err := next.Program.ParseSetting(name, site.Site); err != nil {
					site.Forbidden = err.Error()
				}
			}
			if site.Site != site.Project {
				differing = append(differing, site)
			}
		}
	}
	return differing, nil
}
