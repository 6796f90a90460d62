#pragma once

#include "measure/probe.h"

namespace shadelab {

struct ProbeSection {
    std::string title;
    std::vector<std::pair<std::string, std::string>> rows;
};

/// The probe in words, with its numbers put into the equations.
std::vector<ProbeSection> explainProbe(const Probe& probe, const Settings& settings);

} // namespace shadelab
