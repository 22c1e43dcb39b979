#include "harness/kinds/searcher/sampler.h"

#include "harness/kinds/samples.h"
#include "harness/kinds/searcher/oracle.h"
#include "harness/runtime/worker/language.h"

/* A pilot that differs from the one before by less than this predicts nothing. */
static const double telling_seconds = 0.02;

static bool request(nb_sampler *self, nb_time_request order, size_t patterns,
                    nb_time_report *report, nb_error *error) {
    order.count_only = self->count_only;
    nb_buffer payload = {0};
    nb_buffer reply = {0};
    nb_buffer_add(&payload, &order, sizeof order);
    nb_put_number(&payload, patterns);
    for (size_t i = 0; i < patterns; i++)
        nb_put_bytes(&payload, self->workload->patterns[i]);
    const nb_call call = {NB_REQUEST_TIME, nb_buffer_bytes(&payload), self->workload->text,
                          .reply = &reply};
    /* Finding the iteration count can take several times the least duration. */
    nb_worker_set_seconds(self->worker, self->seconds * (double)patterns + 30 * self->min_seconds);
    const bool ok = nb_worker_call(self->worker, &call, &self->outcome, error);
    nb_worker_set_seconds(self->worker, self->seconds);
    nb_worker_locate(self->worker, &self->outcome);
    nb_take(&(nb_reader){.rest = nb_buffer_bytes(&reply)}, report, sizeof *report);
    nb_buffer_free(&payload);
    nb_buffer_free(&reply);
    return ok;
}

bool nb_sampler_pilot(nb_sampler *sampler, nb_error *error) {
    enum {
        FEWEST_WINDOWS = 256,
        GROWTH = 4
    };
    const size_t n = sampler->workload->text->length;
    const size_t m = sampler->workload->m;
    const size_t all_windows = n > m ? n - m : 0;
    const double limit = sampler->seconds * nb_slowness_of(nb_worker_subject(sampler->worker));
    double before = 0;
    for (size_t windows = FEWEST_WINDOWS; windows <= all_windows / GROWTH; windows *= GROWTH) {
        nb_time_report report;
        if (!request(sampler, (nb_time_request){.n = m + windows, .iterations = 1}, 1, &report,
                     error))
            return false;
        const double seconds = report.elapsed.cpu_seconds;
        const double scale = (double)all_windows / (double)windows;
        if (sampler->outcome.status != NB_STATUS_OK || seconds * scale < limit / 2)
            break;
        /* The rise since the last pilot leaves out what does not grow with the text. */
        const double predicted = seconds + (seconds - before) * (scale - 1) * GROWTH / (GROWTH - 1);
        if (before > 0 && seconds - before > telling_seconds && predicted > limit) {
            sampler->skipped = true;
            nb_outcome_set(&sampler->outcome, NB_STATUS_TIMEOUT,
                           "skipped: a search is predicted to take %.1f s, past the limit of %g s",
                           predicted, limit);
            break;
        }
        before = seconds;
    }
    return true;
}

/* Every pattern would build the same index, so only the first does. */
static size_t patterns_in(const nb_sampler *self, nb_phase phase) {
    const bool index = nb_worker_subject(self->worker)->kind == NB_INDEX;
    return index && phase != NB_PHASE_SEARCH ? 1 : self->workload->pattern_count;
}

static void judge(nb_sampler *self, nb_phase phase, const nb_tally *expected,
                  const nb_time_report *report) {
    uint64_t matches = 0;
    uint64_t sum = 0;
    for (size_t i = 0; phase != NB_PHASE_PREPARE && i < patterns_in(self, phase); i++) {
        const nb_tally told = nb_oracle_told(expected[i], nb_worker_subject(self->worker)->extent);
        matches += report->elapsed.iterations * told.matches;
        sum += self->count_only ? 0 : report->elapsed.iterations * told.sum;
    }
    if (report->result != NB_OK)
        nb_outcome_set(&self->outcome, nb_status_of(report->result),
                       "failed while it was being timed");
    else if (report->elapsed.iterations == 0 || report->wavered || report->matches != matches ||
             report->sum != sum)
        nb_outcome_set(&self->outcome, NB_STATUS_WRONG,
                       "gave a wrong answer while it was being timed");
}

bool nb_sampler_take(nb_sampler *sampler, nb_phase phase, const nb_tally *expected,
                     nb_sample *sample, nb_error *error) {
    const size_t patterns = patterns_in(sampler, phase);
    const nb_time_request order = {phase, .n = sampler->workload->text->length,
                                   .iterations = sampler->iterations[phase],
                                   .min_seconds = sampler->min_seconds};
    nb_time_report report;
    if (sampler->outcome.status != NB_STATUS_OK)
        return true;
    if (!request(sampler, order, patterns, &report, error))
        return false;
    if (sampler->outcome.status == NB_STATUS_OK)
        judge(sampler, phase, expected, &report);
    *sample = nb_sample_of(report.elapsed, patterns, nb_worker_subject(sampler->worker));
    sampler->iterations[phase] = sample->iterations;
    sampler->spent += sample->iterations == 1 ? report.elapsed.real_seconds : 0;
    return true;
}

void nb_sampler_restart(nb_sampler *sampler) {
    nb_worker_reset(sampler->worker);
    for (nb_phase phase = 0; phase < NB_PHASE_COUNT; phase++)
        sampler->iterations[phase] = 0;
}
