package server

import (
	"strings"

	"github.com/prometheus/client_golang/prometheus"
)

// deviceMetrics gives the figures of one glance. A device that does not answer now has none, so that
// an old figure is never taken for a present one.
type deviceMetrics []fleetDevice

func (devices deviceMetrics) Describe(chan<- *prometheus.Desc) {}

func (devices deviceMetrics) Collect(out chan<- prometheus.Metric) {
	for _, d := range devices {
		give := func(name, help string, value float64) {
			kind := prometheus.GaugeValue
			if strings.HasSuffix(name, "_total") {
				kind = prometheus.CounterValue
			}
			description := prometheus.NewDesc("baylogic_device_"+name, help, []string{"device"}, nil)
			out <- prometheus.MustNewConstMetric(description, kind, value, d.Name)
		}
		if d.State == stateUp || d.State == stateDown {
			give("up", "Whether the device answers. Absent for a serial line that nobody holds.", oneIf(d.State == stateUp))
		}
		if d.State != stateUp {
			continue
		}
		status := d.Status
		give("scans_total", "Scans since the device started.", float64(status.Scans))
		give("overruns_total", "Scans that began a whole period or more late.", float64(status.Overruns))
		give("load_ratio", "The mean scan time over the scan period.", float64(status.ScanNs)/float64(max(status.PeriodNs, 1)))
		give("alarms", "Standing alarms.", float64(len(status.Alarms)))
		give("site_settings", "Settings that differ from the project's.", float64(status.SiteSettings))
		give("test_mode", "Whether the device is in test mode.", oneIf(status.Mode != "normal"))
		give("forces", "Forced values.", float64(len(status.Forces)))
	}
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
