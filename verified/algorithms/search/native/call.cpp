// The life of a `Call`, as Python drives it.
#include "call.hpp"

using schedproof::Call;

SCHEDPROOF_EXPORT Call* schedproof_call_open(double seconds) {
    return schedproof::prepare_to_throw() ? new (std::nothrow) Call(seconds) : nullptr;
}

SCHEDPROOF_EXPORT void schedproof_call_stop(Call* call) { call->stop(); }

SCHEDPROOF_EXPORT const std::int64_t* schedproof_call_reply(const Call* call) { return call->reply.data(); }

SCHEDPROOF_EXPORT std::size_t schedproof_call_reply_size(const Call* call) { return call->reply.size(); }

SCHEDPROOF_EXPORT const char* schedproof_call_failure(const Call* call) { return call->failure(); }

SCHEDPROOF_EXPORT void schedproof_call_close(Call* call) { delete call; }
