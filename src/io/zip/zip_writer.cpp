#include "io/zip/zip_writer.h"

#include "base/error.h"
#include "base/text.h"

#include <memory>
#include <zip.h>

namespace shadelab {

std::string encodeZip(const std::map<std::string, std::string>& files) {
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_source_keep(memory.get()); // The archive frees it too.
    zip_t* archive = zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr);
    bool isWhole = true;
    for (const auto& [name, bytes] : files) {
        const zip_int64_t index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0),
                         ZIP_FL_ENC_GUESS);
        constexpr zip_uint32_t kOrdinaryFile = 0100644;
        isWhole =
            isWhole && index >= 0 && zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, 3) == 0 &&
            zip_file_set_external_attributes(archive, index, 0, ZIP_OPSYS_UNIX, kOrdinaryFile << 16) == 0;
    }
    if (!isWhole || zip_close(archive) != 0) {
        const std::string cause = toLower(zip_strerror(archive));
        zip_discard(archive);
        throw InputError("cannot make the archive: {}", cause);
    }
    zip_stat_t stat;
    zip_source_stat(memory.get(), &stat);
    std::string bytes(stat.size, '\0');
    zip_source_open(memory.get());
    zip_source_read(memory.get(), bytes.data(), bytes.size());
    zip_source_close(memory.get());
    return bytes;
}

} // namespace shadelab
