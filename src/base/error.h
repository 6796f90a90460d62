#pragma once

#include <fmt/core.h>
#include <stdexcept>
#include <utility>

namespace shadelab {

/// Something the user gave cannot be used. The message reads "what is wrong; what to do".
class InputError : public std::runtime_error {
public:
    template <typename... Args>
    explicit InputError(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// There is no usable OpenGL or display.
class GraphicsError : public std::runtime_error {
public:
    template <typename... Args>
    explicit GraphicsError(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

} // namespace shadelab
