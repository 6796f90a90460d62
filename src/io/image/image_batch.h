#pragma once

#include "io/image/packed_image.h"
#include "io/load_context.h"

namespace shadelab {

/// Images that are decoded together. Adding one reads its header and counts it against the load's budget, so
/// that none is decoded unless all fit.
class ImageBatch {
public:
    /// `owner` is the file that names the images.
    ImageBatch(fs::path owner, LoadContext& context) : owner_(std::move(owner)), context_(context) {}

    /// A file, which a load reads only once. Throws InputError if the images do not fit.
    std::shared_ptr<const LoadedImage> add(const fs::path& path);
    /// The same, for a caller that wants the image to itself.
    std::shared_ptr<const LoadedImage> addUnshared(const fs::path& path);
    /// An image inside a model. Its bytes must outlive the batch.
    std::shared_ptr<const LoadedImage> add(const fs::path& name, std::string_view bytes);

    /// Fills in what add() returned, on all cores. Throws InputError if the images do not fit.
    void decode();

private:
    struct Job {
        std::shared_ptr<LoadedImage> loaded;
        std::unique_ptr<std::string> file; ///< What `packed` views, unless the caller owns that.
        PackedImage packed;
    };

    void open(Job job, std::string_view bytes);
    void openFile(const std::shared_ptr<LoadedImage>& loaded);

    fs::path owner_;
    LoadContext& context_;
    std::vector<Job> jobs_;
};

} // namespace shadelab
