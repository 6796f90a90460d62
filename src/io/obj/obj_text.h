#pragma once

#include "io/load_context.h"

namespace shadelab {

/// An OBJ file's text, in stretches of whole statements. A large file is never in memory all at once, unless
/// it has to be unpacked or decoded. Throws InputError.
class ObjText {
public:
    ObjText(const fs::path& path, const LoadContext& context);

    /// At least the next few thousand bytes, if there are as many.
    std::string_view ahead() const { return std::string_view(buffer_).substr(taken_); }
    uint64_t bytesLeft() const { return ahead().size() + (file_ ? file_->bytesLeft() : 0); }

    /// Empty at the end.
    std::string take();

private:
    std::optional<InputFile> file_;
    std::string buffer_;
    size_t taken_ = 0;
};

} // namespace shadelab
