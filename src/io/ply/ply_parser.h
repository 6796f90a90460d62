#pragma once

#include "base/warnings.h"
#include "io/ply/ply_table.h"

namespace shadelab::ply {

/// Keeps the values only of the properties that `wanted` is true of. Throws InputError.
Content parse(std::string bytes, const std::string& fileName, bool (*wanted)(std::string_view property),
              Warnings& warnings);

} // namespace shadelab::ply
