// What the classes of diesmith.hpp stand on: contexts, reports, errors and conversions. Include that header.
// C++17. MIT OR Apache-2.0.

#ifndef DIESMITH_SUPPORT_HPP
#define DIESMITH_SUPPORT_HPP

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <map>
#include <memory>
#include <mutex>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <thread>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "diesmith.h"

namespace dsm {

using Vec2 = std::array<double, 2>;
using Vec3 = std::array<double, 3>;

enum class ErrorCode : std::int32_t;

namespace detail {
class Call;
struct Callback;

template <class C>
C initial(dsm_status (*init)(C *, std::size_t)) {
    C value{};
    init(&value, sizeof value);
    return value;
}

template <class T, std::size_t N>
std::array<T, N> to_array(const T (&values)[N]) {
    std::array<T, N> result{};
    std::copy_n(values, N, result.begin());
    return result;
}
} // namespace detail

/// The loaded library's release, such as "1.2.0".
inline std::string version() { return dsm_version(); }

/// Items that a call reads: a vector, an array, a list in braces, or a pointer and a count.
template <class T>
class Span {
public:
    using value_type = T;

    Span() = default;
    Span(const T *data, std::size_t size) : data_(data), size_(size) {}
    Span(std::initializer_list<T> items) : Span(items.begin(), items.size()) {}
    template <class Items,
              class = std::enable_if_t<std::is_convertible_v<decltype(std::data(std::declval<const Items &>())), const T *>>>
    Span(const Items &items) : Span(std::data(items), std::size(items)) {}

    const T *data() const { return data_; }
    std::size_t size() const { return size_; }
    const T &operator[](std::size_t index) const { return data_[index]; }
    const T *begin() const { return data_; }
    const T *end() const { return data_ + size_; }

private:
    const T *data_ = nullptr;
    std::size_t size_ = 0;
};

/// The bytes of a file.
class Bytes : public Span<unsigned char> {
public:
    Bytes(const void *data, std::size_t size) : Span(static_cast<const unsigned char *>(data), size) {}
    template <class Items, class = std::enable_if_t<sizeof(typename Items::value_type) == 1>>
    Bytes(const Items &items) : Bytes(items.data(), items.size()) {}
};

/// Gives the values for a point and its parameters. All of a job's threads call it at once. An exception from it
/// stops the job, and comes out of that call.
using GradedCallback = std::function<std::vector<double>(const Vec3 &point, Span<double> parameters)>;

/// A spot in the model to highlight. An id is 0 where there is none.
struct Place {
    Vec3 point;
    std::int64_t node_id, element_id, face_id;
};

/// Why a result is doubtful. `code` is a stable name, such as "flipped_elements".
struct Warning {
    std::string code, message;
    std::vector<Place> places;
};

/// A job's figures and warnings, and the places of its error.
class Report {
public:
    Report() = default;
    /// Takes over a report of the C interface.
    explicit Report(dsm_report *report) : report_(report, dsm_report_release) {}

    /// A figure by its dotted name, such as "bounds.min.2", if there is one.
    std::optional<double> find(const std::string &name) const {
        double value = 0;
        if (dsm_report_get_number(handle(), name.c_str(), &value) != DSM_OK)
            return std::nullopt;
        return value;
    }

    /// As `find`, but throws an `Error` if there is none.
    double operator[](const std::string &name) const;

    /// The whole report as one JSON object.
    std::string json() const { return dsm_report_json(handle()); }

    /// The error's places. Each warning has its own.
    std::vector<Place> places() const { return places_of(-1); }

    std::vector<Warning> warnings() const {
        std::vector<Warning> all;
        for (std::size_t i = 0; i < dsm_report_warning_count(handle()); i++)
            all.push_back({dsm_report_warning_code(handle(), i), dsm_report_warning(handle(), i),
                           places_of(static_cast<std::int64_t>(i))});
        return all;
    }

    const dsm_report *handle() const { return report_.get(); }

private:
    std::vector<Place> places_of(std::int64_t warning) const {
        std::vector<Place> found;
        dsm_place place = detail::initial(dsm_place_init);
        for (std::size_t i = 0; dsm_report_get_place(handle(), i, &place) == DSM_OK; i++)
            if (place.warning == warning)
                found.push_back({detail::to_array(place.point), place.node_id, place.element_id, place.face_id});
        return found;
    }

    std::shared_ptr<dsm_report> report_;
};

/// What every failed call throws. `what()` names the cause and the place.
class Error : public std::runtime_error {
public:
    Error(dsm_status status, const std::string &message, Report report = {})
        : std::runtime_error(message), status_(status), report_(std::move(report)) {}

    ErrorCode code() const { return static_cast<ErrorCode>(status_); }
    /// It has the places, and may have figures. That of a call which only looks something up is empty.
    const Report &report() const { return report_; }

private:
    dsm_status status_;
    Report report_;
};

inline double Report::operator[](const std::string &name) const {
    if (const auto value = find(name))
        return *value;
    throw Error(DSM_ERROR_ARGUMENT, "the report has no figure \"" + name + "\"");
}

struct ContextOptions {
    /// How many threads work on a job, the calling one included. Default 0: one for each core.
    std::size_t threads = 0;
    /// The most bytes that one step of a job may plan to allocate. Default 0: the machine's memory.
    std::uint64_t memory_limit = 0;
    /// Hears a step's name and how far it is, from 0 to 1, on the thread that started the job. Return false to
    /// cancel the job. An exception also stops it, and comes out of that call.
    std::function<bool(const char *step, double fraction)> progress{};
    /// Hears each warning of a job that succeeded, on the thread that started it.
    std::function<void(const Warning &)> warning{};
};

/// Owns the threads that jobs run on. Copies share them, and the last one joins them.
class Context {
public:
    explicit Context(ContextOptions options = {}) : state_(std::make_shared<State>()) {
        if (dsm_abi_version() != DSM_ABI_VERSION)
            throw Error(DSM_ERROR_ARGUMENT, "the loaded diesmith has ABI version " + std::to_string(dsm_abi_version()) +
                                                ", but this program needs " + std::to_string(DSM_ABI_VERSION));
        dsm_context_options c = detail::initial(dsm_context_options_init);
        c.threads = options.threads;
        c.memory_limit = options.memory_limit;
        c.progress = options.progress ? observe : nullptr;
        c.user_data = state_.get();
        state_->options = std::move(options);
        dsm_context *context = nullptr;
        dsm_report *made = nullptr;
        const dsm_status status = dsm_context_create(&c, &context, &made);
        state_->context.reset(context);
        const Report report(made);
        if (status != DSM_OK)
            throw Error(status, dsm_report_message(made), report);
    }

    /// Makes the jobs that are running on the context throw soon. Any thread may call it.
    void cancel() const noexcept { dsm_context_cancel(handle()); }

    const dsm_context *handle() const noexcept { return state_ ? state_->context.get() : nullptr; }

private:
    friend class detail::Call;

    struct State {
        ContextOptions options;
        std::mutex mutex;
        // An exception cannot cross the library, so it waits here for its thread's job to end.
        std::map<std::thread::id, std::exception_ptr> failures;
        std::unique_ptr<dsm_context, dsm_status (*)(dsm_context *)> context{nullptr, dsm_context_release};
    };

    static std::int32_t observe(void *user_data, const char *step, double fraction) noexcept {
        State &state = *static_cast<State *>(user_data);
        try {
            return state.options.progress(step, fraction) ? 0 : 1;
        } catch (...) {
            const std::lock_guard<std::mutex> lock(state.mutex);
            state.failures.emplace(std::this_thread::get_id(), std::current_exception());
            return 1;
        }
    }

    void rethrow_failure() const {
        if (!state_)
            return;
        const std::lock_guard<std::mutex> lock(state_->mutex);
        if (const auto failure = state_->failures.extract(std::this_thread::get_id()))
            std::rethrow_exception(failure.mapped());
    }

    std::shared_ptr<State> state_;
};

/// The base of every class that stands for a handle. The object never changes, so copies and threads share it,
/// and the last copy releases it. A default-constructed one is empty, and stands for null.
// It is not called Handle, which is a macro in Open CASCADE.
template <class C, dsm_status (*release)(C *)>
class Object {
public:
    using c_type = C;

    Object() = default;
    /// Takes over a handle of the C interface.
    explicit Object(C *owned) : handle_(owned, release) {}

    explicit operator bool() const noexcept { return handle() != nullptr; }
    /// For calls to the C interface. This object still owns it.
    const C *handle() const noexcept { return handle_.get(); }
    /// That of the job that made it.
    const Report &report() const noexcept { return report_; }

private:
    friend class detail::Call;

    // Those that the library may call when it uses the handle.
    std::vector<std::shared_ptr<detail::Callback>> callbacks_;
    std::shared_ptr<const C> handle_;
    Report report_;
};

namespace detail {

/// A function of the host that the library keeps. Its first exception waits here for a job to end.
struct Callback {
    virtual ~Callback() = default;

    template <class Work>
    std::int32_t guarded(Work work) noexcept {
        try {
            work();
            return 0;
        } catch (...) {
            const std::lock_guard<std::mutex> lock(mutex);
            failure = failure ? failure : std::current_exception();
            return 1;
        }
    }

    void rethrow_failure() {
        const std::lock_guard<std::mutex> lock(mutex);
        if (failure)
            std::rethrow_exception(std::exchange(failure, nullptr));
    }

    std::mutex mutex;
    std::exception_ptr failure;
};

struct GradedCallbackAdapter : Callback {
    explicit GradedCallbackAdapter(GradedCallback given) : function(std::move(given)) {}

    static std::int32_t call(void *user_data, const double *point, const double *parameters, std::size_t parameter_count,
                             double *values, std::size_t value_count) noexcept {
        auto &self = *static_cast<GradedCallbackAdapter *>(user_data);
        // cppcheck-suppress throwInNoexceptFunction
        return self.guarded([&] { self.fill(point, {parameters, parameter_count}, values, value_count); });
    }

    void fill(const double *point, Span<double> parameters, double *values, std::size_t count) const {
        const auto given = function({point[0], point[1], point[2]}, parameters);
        if (given.size() != count)
            throw Error(DSM_ERROR_ARGUMENT, "the callback must give " + std::to_string(count) + " values, but gave " +
                                                std::to_string(given.size()));
        std::copy(given.begin(), given.end(), values);
    }

    GradedCallback function;
};

/// How many voxels the options ask for along an axis. Wrong ones give 0 here, and then their error in the job itself.
inline std::size_t voxels(const Context &context, const dsm_graded *graded, const dsm_voxel_options &options, int axis) {
    std::size_t counts[3] = {};
    dsm_graded_count_voxels(context.handle(), graded, &options, counts, nullptr);
    counts[2] = counts[2] > options.first_layer ? counts[2] - options.first_layer : 0;
    return axis == 2 && options.layer_count != 0 && options.layer_count < counts[2] ? options.layer_count : counts[axis];
}

/// The number that nested arrays are made of.
template <class T>
struct Scalar {
    using type = T;
};
template <class T, std::size_t N>
struct Scalar<std::array<T, N>> : Scalar<T> {};

template <class T>
auto *flat(T *items) {
    using Number = typename Scalar<std::remove_const_t<T>>::type;
    return reinterpret_cast<std::conditional_t<std::is_const_v<T>, const Number, Number> *>(items);
}

inline std::size_t total(const std::size_t *sizes, std::size_t count) {
    return sizes ? std::accumulate(sizes, sizes + count, std::size_t{0}) : 0;
}

inline std::size_t rows(std::size_t size, std::size_t row) { return row ? size / row : 0; }

template <class T>
std::vector<T> copied(const typename Scalar<T>::type *first, std::size_t count) {
    std::vector<T> items(first ? count : 0);
    if (!items.empty())
        std::copy_n(first, count * (sizeof(T) / sizeof *first), flat(items.data()));
    return items;
}

inline std::vector<std::string> copied_texts(const char *const *first, std::size_t count) {
    return {first, first ? first + count : first};
}

inline std::string copied_text(const char *text) { return text ? text : ""; }

/// An output that is released unless it is taken.
template <class T>
struct Output {
    Output() = default;
    Output(const Output &) = delete;
    Output &operator=(const Output &) = delete;
    ~Output() { release_with(static_cast<T *>(nullptr)); }

    typename T::c_type *value = nullptr;

private:
    template <class C, dsm_status (*release)(C *)>
    void release_with(Object<C, release> *) {
        if (value)
            release(value);
    }
};

using Buffer = Object<dsm_buffer, dsm_buffer_release>;

/// One call: keeps what its arguments point to, checks its status, and wraps its outputs.
class Call {
public:
    Call() = default;
    explicit Call(const Context &context) : context_(context) {}

    template <class T>
    const T *keep(T value) {
        const auto kept = std::make_shared<T>(std::move(value));
        kept_.push_back(kept);
        return kept.get();
    }

    template <class T>
    T *keep_callback(std::shared_ptr<T> callback) {
        callbacks_.push_back(callback);
        return callback.get();
    }

    template <class T>
    const typename T::c_type *handle(const T &object) {
        for (const auto &callback : object.callbacks_)
            if (std::find(callbacks_.begin(), callbacks_.end(), callback) == callbacks_.end())
                callbacks_.push_back(callback);
        return object.handle();
    }

    static const char *text(const std::string &text, const char *name) {
        if (text.find('\0') != std::string::npos)
            throw Error(DSM_ERROR_ARGUMENT, std::string(name) + " has a zero in it");
        return text.c_str();
    }

    static const char *text_or_null(const std::string &value, const char *name) {
        return value.empty() ? nullptr : text(value, name);
    }

    /// Null if there are no items, and otherwise there must be `count`.
    template <class Items>
    static auto *array(const Items &items, std::size_t count, const char *name) {
        if (items.size() != 0 && items.size() != count)
            throw Error(DSM_ERROR_ARGUMENT, std::string(name) + " must have " + std::to_string(count) +
                                                " items, but has " + std::to_string(items.size()));
        return flat(items.size() != 0 ? items.data() : nullptr);
    }

    /// As `array`, with each item converted.
    template <class Items, class Convert>
    auto *each(const Items &items, std::size_t count, const char *name, Convert convert) {
        std::vector<decltype(convert(*items.data()))> converted;
        std::transform(items.begin(), items.end(), std::back_inserter(converted), convert);
        return array(*keep(std::move(converted)), count, name);
    }

    template <class Items>
    auto *texts(const Items &items, std::size_t count, const char *name) {
        return each(items, count, name, [name](const std::string &item) { return text(item, name); });
    }

    template <class Items>
    auto *handles(const Items &items, std::size_t count, const char *name) {
        return each(items, count, name, [this](const auto &item) { return this->handle(item); });
    }

    dsm_report **report() { return &made_; }

    /// Ends a job.
    const Report &finish(dsm_status status) {
        report_ = Report(std::exchange(made_, nullptr));
        context_->rethrow_failure();
        if (status != DSM_OK) {
            for (const auto &callback : callbacks_)
                callback->rethrow_failure();
            throw Error(status, dsm_report_message(report_.handle()), report_);
        }
        if (const auto &hear = context_->state_->options.warning)
            for (const Warning &warning : report_.warnings())
                hear(warning);
        return report_;
    }

    /// Ends a call that has no report.
    static void check(dsm_status status, const char *function, const std::string &argument = {}) {
        if (status != DSM_OK)
            throw Error(status, std::string(dsm_status_text(status)) + " in " + function + "(" + argument + ")");
    }

    template <class T>
    T take(Output<T> &output) const {
        T object(std::exchange(output.value, nullptr));
        object.report_ = report_;
        object.callbacks_ = callbacks_;
        return object;
    }

    static std::vector<unsigned char> take(Output<Buffer> &buffer) {
        return copied<unsigned char>(static_cast<const unsigned char *>(dsm_buffer_data(buffer.value)),
                                     dsm_buffer_size(buffer.value));
    }

    /// A handle that `owner` lends out. It keeps the owner alive.
    template <class T, class Owner>
    static T borrow(const typename T::c_type *handle, const Owner &owner) {
        T object;
        object.handle_ = {owner.handle_, handle};
        return object;
    }

    template <class T, class Owner>
    static std::vector<T> borrow_all(const typename T::c_type *const *first, std::size_t count, const Owner &owner) {
        std::vector<T> objects;
        for (std::size_t i = 0; first && i < count; i++)
            objects.push_back(borrow<T>(first[i], owner));
        return objects;
    }

private:
    std::optional<Context> context_;
    std::vector<std::shared_ptr<void>> kept_;
    std::vector<std::shared_ptr<Callback>> callbacks_;
    dsm_report *made_ = nullptr;
    Report report_;
};

} // namespace detail
} // namespace dsm

#endif
