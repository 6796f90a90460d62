#include "document/workspace.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/unicode.h"
#include "document/carry_over.h"
#include "document/lessons/own_model.h"
#include "io/state/json.h"
#include "scene/variants.h"

#include <algorithm>

namespace shadelab {
namespace {

/// Leaves out all that has to be read or built before drawing.
Settings withoutFiles(Settings settings) {
    settings.materials.maps = {};
    for (MaterialEdit& edit : settings.materials.edits) {
        edit.maps.clear();
    }
    settings.materials.textureSet = TextureSet::None;
    settings.environment.source.clear();
    settings.animation = {};
    settings.materials.variant = MaterialSettings::kNoVariant;
    settings.geometry.subdivide = 0;
    settings.geometry.file.clear();
    return settings;
}

} // namespace

bool WorkState::isModified() const {
    return differInEdits(saved, work) && (lessonSource.empty() || !onlyTriesButtons(saved, work));
}

Workspace::Workspace(SettingEdits flags, FirstVersus firstVersus, fs::path copyFolder, const Wake& wake)
    : flags_(std::move(flags)), firstVersus_(std::move(firstVersus)), copyFolder_(std::move(copyFolder)),
      wake_(wake), watcher_(wake), codeWatcher_(wake), loader_(wake), preparer_(wake) {
    work().settings = withEdits({}, flags_);
    history() = History(work());
}

void Workspace::open(const std::string& source) {
    load(source, false);
}

void Workspace::openUnderLesson(const std::string& source, const std::string& lessonSource) {
    WorkState lesson{.work = current_.saved, .lessonSource = lessonSource};
    lesson.work.lesson = work().lesson;
    load(source, false);
    lending_ = std::move(lesson);
}

const std::string& Workspace::lessonSource() const {
    const WorkState* state = !isLoading() || isReload_ ? &current_
                             : lending_                ? &*lending_
                             : resuming_               ? &*resuming_
                                                       : nullptr;
    return state != nullptr && !state->lessonSource.empty() ? state->lessonSource
           : isLoading() || !document_                      ? loadingSource_
                                                            : document_->source;
}

void Workspace::reload() {
    load(document_ ? document_->source : loadingSource_, true);
}

void Workspace::resume(const WorkState& state) {
    load(state.source, false);
    resuming_ = state;
}

void Workspace::resume(const RecoveryCopy& copy) {
    const auto known = std::find_if(earlier_.begin(), earlier_.end(),
                                    [&](const WorkState& state) { return state.copy == copy.path; });
    if (known != earlier_.end()) {
        resume(*known);
        return;
    }
    Progress unwatched;
    LoadContext context(unwatched);
    const RecoveredState state = readRecoveryCopy(copy.path, context);
    const auto workIn = [&](const ViewState& stored) {
        Settings settings = withEdits({}, stored.settings);
        settings.output.screenshotDir = work().settings.output.screenshotDir; // No file holds it.
        return makeWork(settings, stored.versus, stored.lesson);
    };
    const Work saved = workIn(state.ofFile);
    Work ofFile = saved;
    ofFile.settings.output.screenshotDir = OutputSettings().screenshotDir;
    resume(WorkState{state.work.source, "", workIn(state.work), saved, ofFile, History(saved), copy.path,
                     true, state.isLessonClosed});
}

void Workspace::discard(const RecoveryCopy& copy) {
    const fs::path path = copy.path;
    std::error_code error;
    fs::remove(path, error);
    std::erase_if(copies_, [&](const RecoveryCopy& other) { return other.path == path; });
}

void Workspace::keepCopy() {
    if (!isModified()) {
        std::error_code error;
        if (!current_.copy.empty()) {
            fs::remove(std::exchange(current_.copy, {}), error);
        }
        copied_.reset();
        return;
    }
    if (copied_) {
        copied_->settings.animation.time = work().settings.animation.time; // Or each frame would be written.
    }
    if (copyFolder_.empty() || std::exchange(copied_, work()) == work()) {
        return;
    }
    const RecoveredState state{stateOf(*document_, work()), stateOf(*document_, current_.ofFile),
                               work().lesson && current_.isLessonClosed};
    if (current_.copy.empty()) {
        current_.copy = addRecoveryCopy(copyFolder_, fileStem(*document_), state);
    } else {
        writeFile(current_.copy, encodeRecoveryCopy(state), FileRole::Private);
    }
}

void Workspace::setLessonClosed(bool isClosed) {
    if (std::exchange(current_.isLessonClosed, isClosed) != isClosed) {
        copied_.reset();
    }
}

std::optional<fs::path> Workspace::sceneFile() const {
    const bool isScene = document_ && !isStale_ && !isBuiltInSource(document_->source) &&
                         lowerExtension(toPath(document_->source)) == ".json";
    return isScene ? std::optional(toPath(document_->source)) : std::nullopt;
}

std::optional<fs::path> Workspace::save(const fs::path& path) {
    requireWritable(path, FileRole::Scene);
    const std::string text =
        encodeScene(stateOf(*document_, work()), locateSource(document_->origin), path.parent_path());
    std::optional<fs::path> original;
    if (std::error_code error; fs::exists(path, error)) {
        if (const std::string old = readFile(path, limits::kTextBytes, FileRole::Scene);
            !isStrictJson(decodeText(old)) ||
            (current_.mayOverrideFile && fs::equivalent(path, toPath(document_->source), error))) {
            original = writeNumberedFile(path.parent_path(), toString(path.stem()), ".json.bak", old,
                                         fs::status(path, error).permissions());
        }
    }
    writeFile(path, text, FileRole::Scene);
    current_.saved = current_.ofFile = work();
    current_.mayOverrideFile = false;
    current_.lessonSource.clear();
    current_.ofFile.settings.output.screenshotDir = OutputSettings().screenshotDir; // No file holds it.
    document_->source = document_->origin = toString(path);
    document_->name = toString(path.filename());
    keepCopy();
    reload();
    isOwnSave_ = true;
    return original;
}

void Workspace::notePictureSaved(const fs::path& path, const Work& shown) {
    if (std::error_code error; fs::equivalent(path, toPath(document_->source), error)) {
        current_.saved = shown;
    }
}

void Workspace::load(const std::string& source, bool isReload) {
    loadingSource_ = source;
    isReload_ = isReload;
    isOwnSave_ = false;
    resuming_.reset();
    lending_.reset();
    if (!document_) {
        watcher_.watch({toPath(source)}); // A first file that is caught half written opens once it is whole.
    }
    // The files that the settings name are read again too.
    brdfs_->reload();
    shaders_->reload();
    nextMaker_ = std::make_shared<ShotMaker>(true, brdfs_, shaders_);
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
    watchCode();
    if (loader_.progress() == nullptr && watcher_.takeChange()) {
        reload();
    }
    try {
        if (loader_.isDone()) {
            const bool isResumed = resuming_.has_value();
            isStale_ = isStale_ || isReload_;
            adopt(loader_.take());
            return {.opened = true,
                    .isReload = isReload_,
                    .isOwnSave = isOwnSave_,
                    .isResumed = isResumed,
                    .clashes = std::exchange(clashes_, {})};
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

void Workspace::closeDocument() {
    constexpr size_t kMostEarlier = 12;
    try {
        keepCopy();
    } catch (const InputError&) {
        copied_.reset(); // The work is still kept in memory.
    }
    history().record(work());
    current_.source = absoluteSource(document_->source);
    current_.name = document_->name;
    std::erase_if(earlier_, [&](const WorkState& other) {
        return other.source == current_.source && !other.isModified() && !other.history.canRedo();
    });
    earlier_.push_front(current_);
    current_.copy.clear();
    if (earlier_.size() > kMostEarlier && (!earlier_.back().isModified() || !earlier_.back().copy.empty())) {
        earlier_.pop_back();
    }
}

void Workspace::begin(const Document& document) {
    auto [settings, versus, lesson] =
        lending_ ? lessonOnModel(lending_->work, document)
                 : Work{withEdits({}, document.settings), document.versus, document.lesson};
    if (!document_) {
        const SettingEdits meanwhile = differences(withEdits({}, flags_), work().settings);
        settings = withEdits(withEdits(settings, flags_), meanwhile);
        versus = firstVersus_(versus);
    } else if (!lesson) { // A lesson shows what it says, whatever was changed before.
        const Work& baseline = current_.lessonSource.empty() ? current_.ofFile : current_.saved;
        settings = carryOver(work().settings, baseline.settings, document);
    }
    // A screenshot's size is its picture's, which may be far larger than the screen.
    if (document_ || document.isScreenshot()) {
        resize(settings, work().settings.output.size);
    }
    if (document_ && lesson) {
        settings.output.screenshotDir = work().settings.output.screenshotDir;
    }
    if (versus && document.versus && versus->edits == document.versus->edits) {
        versus->labels = workOf(document).versus->labels; // Flags do not take an author's labels away.
    }
    const Work first = makeWork(settings, versus, lesson);
    current_ = {.work = first,
                .saved = first,
                .history = History(first),
                .lessonSource = lending_ ? lending_->lessonSource : ""};
}

/// Merges what has changed in the file since `state` last read it.
void Workspace::continueWith(WorkState state, const Work& ofFile) {
    clashes_ = clashes(state.work, state.ofFile, ofFile);
    state.mayOverrideFile = state.mayOverrideFile || !clashes_.empty();
    state.history.rebase(state.ofFile, ofFile);
    state.work = merged(state.work, state.ofFile, ofFile);
    resize(state.work.settings, work().settings.output.size);
    state.saved = merged(state.saved, state.ofFile, ofFile);
    state.history.record(state.work);
    current_ = std::move(state);
}

void Workspace::adopt(Document document) {
    const Work ofFile = workOf(document);
    isReload_ = isReload_ && document_;
    if (resuming_) {
        std::erase_if(earlier_, [&](const WorkState& other) {
            return other.source == resuming_->source && other.work == resuming_->work;
        });
    }
    if (document_ && !isReload_) {
        closeDocument();
    }
    if (isReload_) {
        continueWith(current_, ofFile);
    } else if (resuming_) {
        continueWith(*std::exchange(resuming_, std::nullopt), ofFile);
    } else {
        begin(document);
    }
    current_.ofFile = ofFile;
    isStale_ = false;
    copied_.reset();
    copies_ = listRecoveryCopies(copyFolder_);
    std::erase_if(copies_, [&](const RecoveryCopy& copy) { return copy.path == current_.copy; });
    preparer_.cancel();
    maker_ = nextMaker_;
    document_ = std::move(document);
    watchFiles();
}

void Workspace::watchFiles() {
    for (const SettingEdit& edit : differences({}, work().settings)) {
        noteInputsOf(edit);
    }
    std::vector<fs::path> files = filesNamedBy(work().settings);
    std::erase(files, toPath(work().settings.lighting.brdf));
    std::erase(files, toPath(work().settings.shader.source));
    if (const std::optional<Settings> a = sideA(work()); a && !a->geometry.file.empty()) {
        files.push_back(toPath(a->geometry.file));
    }
    files.insert(files.end(), document_->files.begin(), document_->files.end());
    watcher_.watch(std::move(files));
}

void Workspace::watchCode() {
    std::vector<fs::path> files;
    for (const Settings& side : {work().settings, sideA(work()).value_or(Settings())}) {
        if (side.lighting.model == Lighting::File) {
            files.push_back(brdfPath(side.lighting.brdf));
        }
        const std::vector<fs::path> stages = shaderFilesOf(side.shader.source);
        files.insert(files.end(), stages.begin(), stages.end());
    }
    // A file may have changed while it was not in use.
    const bool areOthers = std::exchange(watchedCode_, files) != files;
    if (areOthers) {
        codeWatcher_.watch(std::move(files));
    }
    if (codeWatcher_.takeChange() || areOthers) {
        brdfs_->reload();
        shaders_->reload();
    }
}

void Workspace::takePrepared() {
    try {
        preparer_.take();
        watchFiles();
    } catch (const std::exception&) {
        Settings& settings = work().settings;
        if (work().versus && preparingSideA_) {
            work().versus.reset();
            throw;
        }
        // Going back keeps the picture. If the last settings fail too, their files have been damaged since.
        const Settings previous = withViewpoint(lastDrawable_.value_or(settings), settings);
        settings = previous == settings ? withoutFiles(settings) : previous;
        throw;
    }
}

std::shared_ptr<const Scene> Workspace::sceneInVariant(const std::string& variant) {
    const std::shared_ptr<const Scene>& scene = document_->scene;
    return hasVariant(*scene, variant) ? maker_->sceneInVariant(scene, variant) : scene;
}

std::optional<Shot> Workspace::shotFor(const Settings& wanted) {
    if (!document_) {
        return std::nullopt;
    }
    const Settings& settings = work().settings;
    std::optional<Shot> shot = maker_->makeIfQuick(*document_, wanted);
    if (shot && withViewpoint(wanted, settings) == settings) {
        lastDrawable_ = settings;
    }
    if (!shot && preparer_.progress() == nullptr) {
        preparingSideA_ = withViewpoint(wanted, settings) != settings;
        sincePreparing_ = {};
        preparer_.start([maker = maker_, document = *document_, wanted](Progress& progress) {
            maker->make(document, wanted, progress);
        });
    }
    return shot;
}

ShotSource Workspace::shotSource() {
    return [maker = maker_, document = std::make_shared<const Document>(*document_)](const Settings& wanted) {
        Progress unwatched;
        return maker->make(*document, wanted, unwatched);
    };
}

const Progress* Workspace::progress() const {
    return loader_.progress() != nullptr ? loader_.progress() : preparer_.progress();
}

} // namespace shadelab
