#include "document/workspace.h"

#include "base/error.h"

#include <algorithm>

namespace shadelab {
namespace {

/// Leaves out all that has to be read or built before drawing.
Settings withoutFiles(Settings settings) {
    settings.materials.maps = {};
    settings.materials.textureSet = TextureSet::None;
    settings.environment.source.clear();
    settings.animation = {};
    settings.geometry.subdivide = 0;
    return settings;
}

/// Resets the settings that are given in one scene's coordinates, which do not apply to another.
Settings withoutSceneCoordinates(Settings settings, const Settings& baseline) {
    settings.camera.nearPlane = baseline.camera.nearPlane;
    settings.camera.farPlane = baseline.camera.farPlane;
    settings.geometry.controlPoints = baseline.geometry.controlPoints;
    settings.animation = baseline.animation;
    settings.geometry.subdivide =
        baseline.geometry.subdivide; // What suits a cube would take minutes on a scan.
    if (std::any_of(settings.lighting.lights.begin(), settings.lighting.lights.end(),
                    std::mem_fn(&Light::hasPosition))) {
        settings.lighting.lights = baseline.lighting.lights;
    }
    return withViewpoint(settings, baseline);
}

} // namespace

Settings carryOver(const Settings& current, const Document& previous, const Document& next, bool isReload) {
    const Settings baseline = withEdits({}, previous.settings);
    Settings result =
        isReload ? withEdits(withEdits({}, next.settings), differences(baseline, current))
                 : withEdits(withEdits({}, differences(baseline, withoutSceneCoordinates(current, baseline))),
                             next.settings);
    result.output.size = current.output.size;
    return result;
}

Workspace::Workspace(SettingEdits flags, const Wake& wake)
    : settings(withEdits({}, flags)), history(settings), flags_(std::move(flags)), watcher_(wake),
      loader_(wake), preparer_(wake) {}

void Workspace::open(const std::string& source) {
    load(source, false);
}

void Workspace::reload() {
    load(document_ ? document_->source : loadingSource_, true);
}

void Workspace::load(const std::string& source, bool isReload) {
    loadingSource_ = source;
    isReload_ = isReload;
    if (!document_) {
        watcher_.watch({toPath(source)}); // A first file that is caught half written opens once it is whole.
    }
    // The files that the settings name are read again too.
    nextMaker_ = std::make_shared<ShotMaker>(true);
    loader_.start([source, maker = nextMaker_, flags = flags_, isFirst = !document_](Progress& progress) {
        Document document = openDocument(source, progress);
        try {
            if (isFirst) {
                maker->make(document, withEdits(withEdits({}, document.settings), flags), progress);
            }
        } catch (const InputError&) {
            return document; // The model still opens, and the fault is reported when it is drawn.
        }
        return document;
    });
}

Workspace::Changes Workspace::update() {
    if (loader_.progress() == nullptr && watcher_.takeChange()) {
        reload();
    }
    try {
        if (loader_.isDone()) {
            adopt(loader_.take());
            return {.opened = true, .isReload = isReload_};
        }
        if (preparer_.isDone()) {
            takePrepared();
        }
    } catch (const InputError& error) {
        return {.error = error.what()};
    } catch (const std::bad_alloc&) {
        return {.error = fmt::format("{}: out of memory; try a smaller model", loadingSource_)};
    }
    return {};
}

void Workspace::adopt(Document document) {
    if (document_ && document.lesson && !isReload_) {
        Settings fresh; // A lesson shows what it says, whatever was changed before.
        fresh.output.size = settings.output.size;
        fresh.output.screenshotDir = settings.output.screenshotDir;
        settings = withEdits(fresh, document.settings);
    } else if (document_) {
        settings = carryOver(settings, *document_, document, isReload_);
    } else {
        const SettingEdits meanwhile = differences(withEdits({}, flags_), settings);
        const ivec2 windowSize = settings.output.size;
        settings = withEdits(withEdits(withEdits({}, document.settings), flags_), meanwhile);
        if (document.source != document.origin) {
            settings.output.size =
                windowSize; // A screenshot's size is its picture's, which may be far larger than the screen.
        }
    }
    isReload_ = isReload_ && document_;
    if (!isReload_) {
        history = History(settings);
    }
    preparer_.cancel();
    maker_ = nextMaker_;
    document_ = std::move(document);
    watchFiles();
}

void Workspace::watchFiles() {
    std::vector<fs::path> files = filesNamedBy(settings);
    files.insert(files.end(), document_->files.begin(), document_->files.end());
    watcher_.watch(std::move(files));
}

void Workspace::takePrepared() {
    try {
        preparer_.take();
        watchFiles();
    } catch (const std::exception&) {
        if (pinned && preparingForPin_) {
            pinned.reset();
            throw;
        }
        // Going back keeps the picture. If the last settings fail too, their files have been spoilt since.
        const Settings previous = withViewpoint(lastDrawable_.value_or(settings), settings);
        settings = previous == settings ? withoutFiles(settings) : previous;
        throw;
    }
}

std::optional<Shot> Workspace::shotFor(const Settings& wanted) {
    if (!document_) {
        return std::nullopt;
    }
    std::optional<Shot> shot = maker_->makeIfQuick(*document_, wanted);
    if (shot && withViewpoint(wanted, settings) == settings) {
        lastDrawable_ = settings;
    }
    if (!shot && preparer_.progress() == nullptr) {
        preparingForPin_ = withViewpoint(wanted, settings) != settings;
        preparer_.start([maker = maker_, document = *document_, wanted](Progress& progress) {
            maker->make(document, wanted, progress);
        });
    }
    return shot;
}

Shot Workspace::shotNow(const Settings& wanted) {
    Progress unwatched;
    return maker_->make(*document_, wanted, unwatched);
}

const Progress* Workspace::progress() const {
    return loader_.progress() != nullptr ? loader_.progress() : preparer_.progress();
}

} // namespace shadelab
