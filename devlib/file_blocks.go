package devlib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	maxRepeats   = 256
	maxInstances = 1 << 16
)

type blockEntry struct {
	Name      string `yaml:"name"`
	Group     string `yaml:"group"`
	Summary   string `yaml:"summary"`
	Instances int    `yaml:"instances"`
	Repeat    *struct {
		Min   int `yaml:"min"`
		Max   int `yaml:"max"`
		First int `yaml:"first"`
	} `yaml:"repeat"`
	ScalesTime bool       `yaml:"scales_time"`
	Time       string     `yaml:"time"`
	Memory     int        `yaml:"memory"`
	Inputs     []pinEntry `yaml:"inputs"`
	Outputs    []pinEntry `yaml:"outputs"`
	Parameters []pinEntry `yaml:"parameters"`
}

type pinEntry struct {
	Name    string   `yaml:"name"`
	Type    string   `yaml:"type"`
	Default string   `yaml:"default"`
	Choices []string `yaml:"choices"`
	Unit    string   `yaml:"unit"`
	Summary string   `yaml:"summary"`
}

func (r *fileReader) readBlocks(entries []blockEntry) {
	for i, entry := range entries {
		path := fmt.Sprintf("blocks[%d]", i)
		block := r.readBlock(path, entry)
		r.require(r.library.blocks[block.Name] == nil, path, "block %s is declared twice", block.Name)
		r.library.blocks[block.Name] = block
		r.library.Blocks = append(r.library.Blocks, block)
	}
}

func (r *fileReader) readBlock(path string, entry blockEntry) *Block {
	block := &Block{
		Name: strings.ToUpper(entry.Name), Group: entry.Group, Summary: strings.TrimSpace(entry.Summary),
		Instances: entry.Instances, ScalesTime: entry.ScalesTime,
		Time: r.duration(path, entry.Time), Memory: entry.Memory,
		Inputs:     r.readPins(path+".inputs", entry.Inputs),
		Outputs:    r.readPins(path+".outputs", entry.Outputs),
		Parameters: r.readPins(path+".parameters", entry.Parameters),
	}
	name := block.Name
	r.require(identifier.MatchString(name), path, "block %q: a name is a letter, then letters, digits and underscores", entry.Name)
	r.require(block.Time > 0 && block.Memory > 0, path, "block %s needs its time and its memory", name)
	r.require(block.Instances >= 0 && block.Instances <= maxInstances, path, "block %s: instances must be 0 to %d", name, maxInstances)
	if !r.require(len(block.Inputs) > 0 && len(block.Outputs) > 0, path, "block %s needs an input and an output", name) {
		return block
	}
	if block.Instances == 0 {
		r.require(len(block.Outputs) == 1 && len(block.Parameters) == 0, path, "function %s must have one output and no parameters, or be given instances", name)
	}
	r.require(!slices.ContainsFunc(block.Parameters, Pin.Generic), path, "block %s: a parameter has one type", name)
	r.require(!slices.ContainsFunc(block.Outputs, Pin.Generic) || block.Instances == 0 && slices.ContainsFunc(block.Inputs, Pin.Generic),
		path, "block %s: only a function with a generic input can have a generic output", name)
	block.allInputs = block.Inputs
	if repeat := entry.Repeat; repeat != nil && r.require(block.Instances == 0 && repeat.Min > 0 && repeat.Min <= repeat.Max && repeat.Max <= maxRepeats,
		path, "block %s: only a function's last input repeats, 1 to %d times", name, maxRepeats) {
		block.repeatLastInput(repeat.Min, repeat.Max, repeat.First)
	}
	seen := map[string]bool{}
	for _, pin := range slices.Concat(block.allInputs, block.Outputs, block.Parameters) {
		r.require(!seen[strings.ToUpper(pin.Name)], path, "block %s has two pins named %s", name, pin.Name)
		seen[strings.ToUpper(pin.Name)] = true
	}
	return block
}

func (b *Block) repeatLastInput(least, most, first int) {
	b.MinInputs, b.MaxInputs, b.FirstInput = least, most, first
	last := len(b.Inputs) - 1
	b.allInputs = slices.Clone(b.Inputs[:last])
	for i := range most {
		pin := b.Inputs[last]
		pin.Name += strconv.Itoa(first + i)
		b.allInputs = append(b.allInputs, pin)
	}
}

func (r *fileReader) readPins(listPath string, entries []pinEntry) []Pin {
	pins := make([]Pin, len(entries))
	for i, entry := range entries {
		path := fmt.Sprintf("%s[%d]", listPath, i)
		pin := Pin{Name: entry.Name, Summary: entry.Summary, Unit: entry.Unit, Choices: entry.Choices}
		r.require(identifier.MatchString(pin.Name), path, "pin %q: a name is a letter, then letters, digits and underscores", pin.Name)
		if len(pin.Choices) > 0 {
			r.require(entry.Type == "" && strings.HasSuffix(listPath, "parameters"), path, "pin %s: choices are for a parameter, in place of its type", pin.Name)
			pin.Types = []Type{Int}
		} else {
			for name := range strings.SplitSeq(entry.Type, "|") {
				pin.Types = append(pin.Types, r.valueType(path, name))
			}
		}
		if entry.Default != "" {
			value, err := pin.Parse(entry.Default)
			r.require(err == nil, path, "the default of %s: %v", pin.Name, err)
			pin.Default = &value
		}
		pins[i] = pin
	}
	return pins
}
