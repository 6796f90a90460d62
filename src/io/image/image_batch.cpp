#include "io/image/image_batch.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/parallel.h"
#include "io/image/clip_file.h"
#include "io/image/image_file.h"
#include "io/originals.h"

#include <atomic>

namespace shadelab {

namespace {

/// Runs a step of reading an image, and keeps any error with the image.
template <typename Step>
void noteErrorOf(LoadedImage& loaded, const Step& step) {
    try {
        step();
    } catch (const InputError& error) {
        loaded.error = error.what();
    }
}

} // namespace

std::shared_ptr<const LoadedImage> ImageBatch::add(const fs::path& path) {
    if (!context_.images.contains(path)) {
        context_.images.emplace(path, addUnshared(path));
    }
    return context_.images.at(path);
}

std::shared_ptr<const LoadedImage> ImageBatch::addUnshared(const fs::path& path) {
    const auto loaded = std::make_shared<LoadedImage>(LoadedImage{.name = path});
    noteErrorOf(*loaded, [&] { openFile(loaded); });
    // Only the archive's own size earns memory, so its other images need not be unpacked to know.
    if (context_.finder.archive() != nullptr) {
        context_.imageBudget.check(owner_);
    }
    return loaded;
}

std::shared_ptr<const LoadedImage> ImageBatch::add(const fs::path& name, std::string_view bytes) {
    const auto loaded = std::make_shared<LoadedImage>(LoadedImage{.name = name});
    noteErrorOf(*loaded, [&] { open({.loaded = loaded}, bytes); });
    return loaded;
}

void ImageBatch::open(Job job, std::string_view bytes) {
    job.packed = openImage(bytes, toString(job.loaded->name));
    job.loaded->shape = job.packed.shape;
    // OpenGL keeps four channels, however few the file has.
    context_.imageBudget.spend(ImageShape{job.packed.shape.size, 4, job.packed.shape.type}.bytes());
    if (context_.originals != nullptr) {
        context_.originals->images.push_back({job.loaded, std::string(bytes)});
    }
    jobs_.push_back(std::move(job));
}

void ImageBatch::openFile(const std::shared_ptr<LoadedImage>& loaded) {
    Archive* archive = context_.finder.archive();
    std::vector<fs::path> files = sequenceFiles(loaded->name, archive);
    if (files.empty()) {
        files.push_back(loaded->name);
    }
    for (size_t i = 0; archive == nullptr && i < files.size(); ++i) {
        context_.imageBudget.credit(files[i]);
    }
    auto file = std::make_unique<std::string>(context_.read(files.front(), limits::kImageBytes));
    const std::string_view bytes = *file;
    open({loaded, std::move(file)}, bytes);
    loaded->clip = readClip(loaded->name, archive);
}

void ImageBatch::decode() {
    context_.imageBudget.check(owner_);
    std::vector<Job> jobs = std::exchange(jobs_, {});
    if (context_.putsOffDecoding()) {
        return;
    }
    std::atomic<size_t> done = 0;
    parallelFor(jobs.size(), 1, [&](size_t i) {
        context_.progress.report("Decoding textures",
                                 static_cast<double>(done++) / static_cast<double>(jobs.size()));
        const Job job = std::move(jobs[i]); // Its file is freed as soon as it is decoded.
        noteErrorOf(*job.loaded, [&] { job.loaded->image = std::make_shared<Image>(job.packed.decode()); });
    });
}

} // namespace shadelab
