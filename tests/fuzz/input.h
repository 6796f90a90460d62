#pragma once

#include "base/error.h"
#include "io/load_context.h"

#include <fstream>

namespace shadelab::test {

/// Writes the input into the working folder, and calls `read` on it. Refusing it is a right answer.
template <typename Read>
int feed(const char* name, const uint8_t* data, size_t size, const Read& read) {
    std::ofstream(name, std::ios::binary)
        .write(reinterpret_cast<const char*>(data), static_cast<std::streamsize>(size));
    Progress progress;
    LoadContext context(progress);
    try {
        read(context);
    } catch (const InputError&) {
        return 0;
    }
    context.warnings.lines();
    return 0;
}

} // namespace shadelab::test
