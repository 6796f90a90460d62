#pragma once

#include "base/math.h"

#include <cstdint>
#include <string_view>

namespace shadelab {

// What the decoders of images share. All of these throw InputError.

[[noreturn]] void failAsCutShort();
[[noreturn]] void failAsDamaged();
/// After a call into a library. `ranOut` is true if that tried to read past the end of the file.
void checkDecoding(bool succeeded, bool ranOut);
/// `kind` is such as "BC7 DDS".
[[noreturn]] void failAsUnsupported(std::string_view kind);

/// A header's width and height, checked against the limit.
ivec2 checkedImageSize(int64_t width, int64_t height);
/// For a format in which a small file may leave most of its picture blank. Beyond the size of an 8K frame, it
/// is taken as cut short unless it can hold all its pixels.
void requireFewMissingPixels(ivec2 size, uint64_t mostHeld);
/// For all the frames of a moving image together.
void requireFewFramePixels(uint64_t pixels);

// The most bytes that one byte can unpack to.
constexpr uint64_t kPackBitsRatio = 64;
constexpr uint64_t kDeflateRatio = 1032;
constexpr uint64_t kZstandardRatio = 32768;

/// Reads a file's bytes in turn. Reading past their end means that it was cut short.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

    std::string_view rest() const { return rest_; }

    void require(uint64_t count) const {
        if (count > rest_.size()) {
            failAsCutShort();
        }
    }

    std::string_view take(uint64_t count) {
        require(count);
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    /// Without its line end.
    std::string_view takeLine() {
        const std::string_view line = take(rest_.find('\n'));
        take(1);
        return line;
    }

    ByteReader& skip(uint64_t count) {
        take(count);
        return *this;
    }

    uint8_t byte() { return static_cast<uint8_t>(take(1)[0]); }

    /// An unsigned number of up to four bytes.
    uint32_t littleEndian(int bytes) {
        uint32_t value = 0;
        const std::string_view taken = take(bytes);
        for (int i = 0; i < bytes; ++i) {
            value |= uint32_t{static_cast<uint8_t>(taken[i])} << 8 * i;
        }
        return value;
    }

    uint32_t bigEndian(int bytes) {
        uint32_t value = 0;
        for (int i = 0; i < bytes; ++i) {
            value = value << 8 | byte();
        }
        return value;
    }

private:
    std::string_view rest_;
};

} // namespace shadelab
