package server

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/gorilla/websocket"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

const metricsPath = "/metrics"

// metrics has its own registry, so that two servers in one process count apart.
type metrics struct {
	registry      *prometheus.Registry
	requests      *prometheus.CounterVec
	durations     *prometheus.HistogramVec
	streams       prometheus.Gauge
	audited       *prometheus.CounterVec
	auditFailures prometheus.Counter
}

func newMetrics() metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	return metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{Name: "baylogic_http_requests_total", Help: "Answered requests."}, []string{"method", "code"}),
		durations: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "baylogic_http_request_duration_seconds", Help: "How long requests took, live streams apart.",
		}, []string{"method"}),
		streams: add.NewGauge(prometheus.GaugeOpts{Name: "baylogic_live_streams", Help: "Open live streams."}),
		audited: add.NewCounterVec(prometheus.CounterOpts{
			Name: "baylogic_audited_requests_total", Help: "Commands, logins and other audited requests.",
		}, []string{"action", "outcome"}),
		auditFailures: add.NewCounter(prometheus.CounterOpts{Name: "baylogic_audit_failures_total", Help: "Failed writes to the audit log."}),
	}
}

func (m metrics) count(next http.Handler) http.Handler {
	stream := promhttp.InstrumentHandlerInFlight(m.streams, next)
	request := promhttp.InstrumentHandlerCounter(m.requests, promhttp.InstrumentHandlerDuration(m.durations, next))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if websocket.IsWebSocketUpgrade(r) {
			stream.ServeHTTP(w, r)
		} else {
			request.ServeHTTP(w, r)
		}
	})
}

func init() { routeSets = append(routeSets, (*Server).metricsRoutes) }

func (s *Server) metricsRoutes() {
	s.metrics = newMetrics()
	atRoot := func(op *huma.Operation) { op.Path = metricsPath }
	route(s, "GET "+metricsPath, "getMetrics", "Give the server's and the devices' figures for Prometheus", s.getMetrics, atRoot, s.givesBytes("text/plain"), forViewers)
}

func (s *Server) getMetrics(ctx context.Context, _ *struct{}) (*huma.StreamResponse, error) {
	devices, err := s.glanceAtAll(ctx)
	if err != nil {
		return nil, err
	}
	now := prometheus.NewRegistry()
	now.MustRegister(deviceMetrics(devices))
	return &huma.StreamResponse{Body: func(stream huma.Context) {
		r, w := humachi.Unwrap(stream)
		promhttp.HandlerFor(prometheus.Gatherers{s.metrics.registry, now}, promhttp.HandlerOpts{}).ServeHTTP(w, r)
	}}, nil
}
