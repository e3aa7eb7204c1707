"""The parts of scripts/plant-faults."""
