using Orleans.Concurrency;

namespace FanGrid.Grains;

/// <summary>Owns one rig: its revisions and its corrections.</summary>
[Reentrant, GrainType("rig")]
internal sealed class RigGrain : Grain, IRigGrain
{
    private readonly Store _store;
    private readonly RigHistory _history;
    private Task _correcting = Task.CompletedTask;

    public RigGrain(Store store, Revisions revisions, Models models, TimeProvider time) =>
        (_store, _history) = (store, new RigHistory(Id, store, revisions, models, time));

    private string Id => this.GetPrimaryKeyString();

    public Task Register(string text) => _history.RegisterAsync(text);

    public async Task<RigRevision[]> Revisions() => [.. await _store.Rigs.RevisionsAsync(Id)];

    public async Task<RigRevision> Correct(Correction correction)
    {
        var revision = await _history.AddAsync(correction);
        await Resume();
        return revision;
    }

    public Task Resume()
    {
        if (_correcting.IsCompleted)
        {
            // If it fails, the correction stays pending in the store and the sweep calls again.
            _correcting = _history.ApplyPendingAsync();
            _correcting.Ignore();
        }

        return Task.CompletedTask;
    }
}
