#include "document/picture_export.h"

#include "base/error.h"
#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "image/resample.h"
#include "io/image/gif_file.h"
#include "io/image/image_file.h"
#include "io/image/video_file.h"
#include "measure/comparison.h"
#include "render/view/camera_path.h"
#include "scene/pose.h"
#include "teach/diagram.h"

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

namespace shadelab {
namespace {

constexpr double kSecondsPerTurn = 4;

/// The camera is carried round its target, so the model seems to turn to the right.
Settings turnedBy(double turns, const Camera& camera, Settings settings) {
    const glm::dquat turn = glm::angleAxis(-2 * kPi * turns, upright(settings.geometry.upAxis)[1]);
    settings.camera.eye = camera.target + turn * (camera.eye - camera.target);
    settings.camera.target = camera.target;
    settings.camera.up = turn * camera.up;
    return settings;
}

/// `own` with the eye of a movie at each moment. One side of a comparison may have another lens.
std::function<CameraSettings(double)> cameraFollowing(CameraSettings own,
                                                      std::function<Settings(double)> settingsAt) {
    return [own = std::move(own), settingsAt = std::move(settingsAt)](double seconds) {
        const CameraSettings moved = settingsAt(seconds).camera;
        CameraSettings camera = own;
        std::tie(camera.eye, camera.target, camera.up) = std::tie(moved.eye, moved.target, moved.up);
        return camera;
    };
}

/// Frame 7 of "spin.png", or of "spin-%03d.png", is "spin-007.png".
fs::path framePath(const fs::path& pattern, int frame) {
    std::string stem = toString(pattern.stem());
    const size_t percent = stem.rfind('%');
    const size_t end =
        percent == std::string::npos ? percent : stem.find_first_not_of("0123456789", percent + 1);
    if (end != std::string::npos && stem[end] == 'd' && end - percent <= 3) {
        const int digits = std::stoi("0" + stem.substr(percent + 1, end - percent - 1));
        stem.replace(percent, end + 1 - percent, fmt::format("{:0{}}", frame, glm::max(digits, 1)));
    } else {
        stem += fmt::format("-{:03}", frame);
    }
    return pattern.parent_path() / toPath(stem + toString(pattern.extension()));
}

bool isJpegFile(const fs::path& path) {
    return lowerExtension(path) == ".jpg" || lowerExtension(path) == ".jpeg";
}

bool holdsAllFrames(const fs::path& path) {
    return lowerExtension(path) == ".gif" || isVideoFile(path);
}

/// Where the camera and the animation are in each frame of a movie.
class MovieTimeline {
public:
    MovieTimeline(const Movie& movie, const Settings& settings, const Shot& shot)
        : kind_(movie.kind), settings_(settings), camera_(resolveCamera(*shot.scene, shot.settings)),
          seconds_(kind_ == Movie::Kind::CameraPath  ? secondsOfCameraPath(settings)
                   : kind_ == Movie::Kind::Animation ? secondsOfAnimation(shot)
                                                     : kSecondsPerTurn),
          frames_(movie.frames > 0 ? movie.frames
                                   : static_cast<int>(glm::clamp(std::round(30 * seconds_), 1.0,
                                                                 double{Movie::kMostFrames}))) {
        if (kind_ == Movie::Kind::Animation && seconds_ <= 0) {
            throw InputError("the file has no animation to play; try a turntable");
        }
    }

    int frames() const { return frames_; }
    double secondsPerFrame() const { return seconds_ / frames_; }

    /// At so many seconds after a frame.
    Settings at(int frame, double later) const {
        const double share = static_cast<double>(frame) / frames_ + later / seconds_;
        Settings moved =
            kind_ == Movie::Kind::Animation || share == 0 ? settings_ : turnedBy(share, camera_, settings_);
        if (kind_ == Movie::Kind::CameraPath) {
            moveAlongCameraPath(frame / glm::max(frames_ - 1.0, 1.0) + later / seconds_, moved);
        } else if (kind_ == Movie::Kind::Animation) {
            moved.animation.time = share * seconds_;
        }
        return moved;
    }

private:
    Movie::Kind kind_;
    Settings settings_;
    Camera camera_;
    double seconds_;
    int frames_;
};

/// A GIF or a video.
class MovieEncoder {
public:
    MovieEncoder(const fs::path& path, const ImageShape& frames, double secondsPerFrame) {
        isVideoFile(path) ? void(video_.emplace(lowerExtension(path), frames, 1 / secondsPerFrame))
                          : void(gif_.emplace(frames.size, glm::min(secondsPerFrame, 0.5)));
    }

    void add(const Image& frame) { video_ ? video_->add(frame) : gif_->add(frame); }
    std::string finish() { return video_ ? video_->finish() : gif_->finish(); }

private:
    std::optional<GifEncoder> gif_;
    std::optional<VideoEncoder> video_;
};

} // namespace

Image PictureExport::draw(const Settings& settings, std::optional<Versus>& versus, Encoding encoding) const {
    if (encoding == Encoding::Linear && showsDiagram(settings)) { // It is drawn for a display.
        return convert(draw(settings, versus), 3, SampleType::Float, ColorSpace::Srgb);
    }
    return versus ? renderComparison(renderer, makeShot, overlayPainter(renderer, makeShot), settings,
                                     *versus, truthSeconds)
                  : withOverlays(renderer.render(makeShot(settings), encoding), renderer, makeShot, settings);
}

void PictureExport::write(const fs::path& path, const Image& picture, const Settings& settings,
                          const std::optional<Versus>& versus) const {
    if (isJpegFile(path) || lowerExtension(path) == ".webp") {
        writeFile(path, isJpegFile(path) ? encodeJpeg(picture) : encodeWebp(picture));
        return;
    }
    ViewState state = stateOf(document, settings, rendererName(settings));
    state.versus = versus;
    writeFile(path, encodeScreenshot(picture, shaders.keptIn(state), path.parent_path()),
              FileRole::Screenshot);
}

void PictureExport::writeMovie(const fs::path& path, const Movie& movie, const Settings& settings,
                               const std::optional<Versus>& versus) const {
    requireSuitableFormat(path, settings);
    Settings first = settings;
    first.animation.time = movie.kind == Movie::Kind::Animation ? 0 : settings.animation.time;
    const MovieTimeline timeline(movie, settings, makeShot(first));
    const int frames = timeline.frames();
    std::optional<MovieEncoder> encoder;
    std::optional<Versus> labelled = versus; // The first frame's labels serve for all.
    const auto work = [&](Progress& progress) {
        for (int frame = 0; frame < frames; ++frame) {
            progress.beginStep("Drawing frames", static_cast<double>(frame) / frames, (frame + 1.0) / frames);
            const ShotSource inMotion = [&](const Settings& own) {
                Shot shot = makeShot(own);
                shot.motion.cameraAt =
                    cameraFollowing(own.camera, [&](double later) { return timeline.at(frame, later); });
                return shot;
            };
            const Settings moved = timeline.at(frame, 0);
            const Image picture =
                PictureExport{document, renderer, inMotion, shaders, truthSeconds}.draw(moved, labelled);
            if (frame == 0) { // Both sides' files have been read, and nothing has been written yet.
                for (const fs::path& file : movieFiles(path, frames)) {
                    requireWritable(file, roleOfPicture(file));
                }
            }
            if (frame == 0 && holdsAllFrames(path)) {
                encoder.emplace(path, picture.shape(), timeline.secondsPerFrame());
            }
            encoder ? encoder->add(picture) : write(framePath(path, frame), picture, moved, labelled);
        }
    };
    renderer.supervise(work, true);
    if (encoder) {
        writeFile(path, encoder->finish());
    }
}

void requireSuitableFormat(const fs::path& path, const Settings& settings) {
    if (settings.output.transparentBackground && (isJpegFile(path) || lowerExtension(path) == ".mp4")) {
        throw InputError("{}: this format cannot hold a transparent background; write a {}", toString(path),
                         isJpegFile(path) ? ".png or a .webp" : ".webm");
    }
    if (isVideoFile(path)) {
        findFfmpeg();
    }
}

double secondsOfAnimation(const Shot& shot) {
    const Animation* animation = findAnimation(*shot.scene, shot.settings.animation.name);
    return animation != nullptr && animation->seconds > 0 ? animation->seconds : shot.mapSeconds;
}

FileRole roleOfPicture(const fs::path& path) {
    return lowerExtension(path) == ".png" ? FileRole::Screenshot : FileRole::Data;
}

std::vector<fs::path> movieFiles(const fs::path& path, int frames) {
    std::vector<fs::path> files;
    for (int frame = 0; frame < frames && !holdsAllFrames(path); ++frame) {
        files.push_back(framePath(path, frame));
    }
    return files.empty() ? std::vector{path} : files;
}

} // namespace shadelab
