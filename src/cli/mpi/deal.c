#include "cli/mpi/deal.h"

#include "base/memory/memory.h"

enum { MESSAGE_ASK, MESSAGE_JOB, MESSAGE_RESULT, MESSAGE_ENDED, MESSAGE_FAILED };

static size_t next_for(deal_t *deal, int rank) {
    const jobs_t *jobs = &deal->jobs;
    pthread_mutex_lock(&deal->lock);
    while (deal->next < jobs->count && jobs->is_done && jobs->is_done(jobs->context, deal->next)) deal->next++;
    size_t job = deal->next;
    if (job < jobs->count) {
        deal->next++;
        deal->taken[rank]++;
    }
    pthread_mutex_unlock(&deal->lock);
    return job;
}

static void call_off(deal_t *deal) {
    pthread_mutex_lock(&deal->lock);
    deal->next = deal->jobs.count;
    pthread_mutex_unlock(&deal->lock);
}

static void *serve(void *argument) {
    deal_t *deal = argument;
    void *result = memory_alloc(deal->jobs.result_bytes + 1, 1);
    for (int working = deal->team->size - 1; working > 0;) {
        envelope_t envelope = team_receive(TEAM_ANYONE, result, deal->jobs.result_bytes);
        if (envelope.kind == MESSAGE_ASK) {
            size_t job = next_for(deal, envelope.sender);
            team_send(envelope.sender, MESSAGE_JOB, &job, sizeof job);
        } else if (envelope.kind == MESSAGE_RESULT) {
            deal->jobs.collect(deal->jobs.context, result);
        } else {
            if (envelope.kind == MESSAGE_FAILED) call_off(deal);
            working--;
        }
    }
    memory_free(result);
    return NULL;
}

void deal_begin(deal_t *deal, team_t *team, jobs_t jobs) {
    *deal = (deal_t){team, jobs, .taken = memory_zeroed((size_t)team->size, sizeof(size_t))};
    deal->next = deal->taken[TEAM_LEADER] = jobs.leader_has_first;
    pthread_mutex_init(&deal->lock, NULL);
    if (team_leads(team) && pthread_create(&deal->server, NULL, serve, deal) != 0) memory_exhausted();
}

size_t deal_take(deal_t *deal) {
    if (team_leads(deal->team)) return next_for(deal, TEAM_LEADER);
    size_t job;
    pthread_mutex_lock(&deal->lock);
    team_send(TEAM_LEADER, MESSAGE_ASK, NULL, 0);
    team_receive(TEAM_LEADER, &job, sizeof job);
    pthread_mutex_unlock(&deal->lock);
    return job;
}

void deal_hand_in(deal_t *deal, const void *result) {
    pthread_mutex_lock(&deal->lock);
    team_send(TEAM_LEADER, MESSAGE_RESULT, result, deal->jobs.result_bytes);
    pthread_mutex_unlock(&deal->lock);
}

static void print_shares(const deal_t *deal, const char *unit) {
    text_t shares = {0};
    for (int rank = 0; rank < deal->team->size; rank++) text_printf(&shares, " %zu", deal->taken[rank]);
    diag_info(&deal->team->diag, "%s by rank:%s\n", unit, shares.items);
    memory_free(shares.items);
}

void deal_end(deal_t *deal, bool ok, const char *unit) {
    if (team_leads(deal->team)) {
        if (!ok) call_off(deal);
        pthread_join(deal->server, NULL);
        if (unit) print_shares(deal, unit);
    } else {
        team_send(TEAM_LEADER, ok ? MESSAGE_ENDED : MESSAGE_FAILED, NULL, 0);
    }
    team_sum(&(uint64_t){0}, 1); // a barrier, or this deal's server might hear a question meant for the next
    pthread_mutex_destroy(&deal->lock);
    memory_free(deal->taken);
}
