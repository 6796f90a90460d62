#include "base/markup/base64.h"

#include "base/error.h"

#include <limits>

extern "C" {
#include <b64/cdecode.h>
#include <b64/cencode.h>
}

namespace shadelab {

std::string toBase64(std::string_view bytes) {
    if (bytes.size() > std::numeric_limits<int>::max() / 2) {
        throw InputError("a picture is over 1 GiB; choose a smaller size");
    }
    base64_encodestate state{};
    base64_init_encodestate(&state);
    std::string digits(2 * bytes.size() + 8, '\0');
    const int count =
        base64_encode_block(bytes.data(), static_cast<int>(bytes.size()), digits.data(), &state);
    digits.resize(count + base64_encode_blockend(&digits[count], &state));
    std::erase(digits, '\n');
    return digits;
}

std::string fromBase64(std::string_view digits) {
    if (digits.size() > std::numeric_limits<int>::max()) {
        throw InputError("a data URI is over 2 GiB; export the file as .glb");
    }
    base64_decodestate state{};
    base64_init_decodestate(&state);
    std::string bytes(digits.size() / 4 * 3 + 3, '\0');
    bytes.resize(base64_decode_block(digits.data(), static_cast<int>(digits.size()), bytes.data(), &state));
    return bytes;
}

} // namespace shadelab
