#include "io/obj/obj_text.h"

#include "base/limits.h"
#include "base/unicode.h"
#include "io/obj/statements.h"

namespace shadelab {
namespace {

constexpr size_t kStretchBytes = 256 << 10;

} // namespace

ObjText::ObjText(const fs::path& path, const LoadContext& context) {
    if (context.finder.archive() != nullptr) {
        buffer_ = context.read(path, limits::kModelBytes);
    } else {
        file_.emplace(path, limits::kModelBytes).read(kStretchBytes, buffer_);
        if (isWideText(buffer_)) {
            file_->read(file_->bytesLeft(), buffer_);
        }
    }
    buffer_ = decodeText(std::move(buffer_));
}

std::string ObjText::take() {
    size_t length = wholeStatements(ahead(), kStretchBytes);
    // What reaches the buffer's end may go on in the file.
    while (length == ahead().size() && length < bytesLeft()) {
        buffer_.erase(0, std::exchange(taken_, 0));
        file_->read(std::max(4 * kStretchBytes, length), buffer_);
        length = wholeStatements(ahead(), kStretchBytes);
    }
    return buffer_.substr(std::exchange(taken_, taken_ + length), length);
}

} // namespace shadelab
