using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace FanGrid.Grains;

/// <summary>Puts a worker on the silo that its key names, so that the dispatcher decides where work runs.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.worker-placement")]
internal sealed class WorkerPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class WorkerPlacementAttribute() : PlacementAttribute(new WorkerPlacement());

internal sealed class WorkerPlacementDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var named = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString());
        return context.GetCompatibleSilos(target).Contains(named)
            ? Task.FromResult(named)
            : throw new SiloUnavailableException($"The silo {named} takes no work at present.");
    }
}
