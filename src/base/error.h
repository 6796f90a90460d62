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

class OutOfGraphicsMemory : public GraphicsError {
public:
    using GraphicsError::GraphicsError;
};

/// The driver has reset the graphics card. Every context must be made anew.
class ContextLost : public GraphicsError {
public:
    using GraphicsError::GraphicsError;
};

/// Returns `run()`. Any InputError from it gets `subject`, such as a file's name, in front of its message.
auto prefixErrors(std::string_view subject, const auto& run) {
    try {
        return run();
    } catch (const InputError& error) {
        throw InputError("{}: {}", subject, error.what());
    }
}

} // namespace shadelab
