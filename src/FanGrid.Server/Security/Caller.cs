namespace FanGrid.Server;

/// <summary>What a route asks of a key. Each includes those before it.</summary>
internal enum Right
{
    None,
    Read,
    Write,
    Admin,
}

/// <summary>What a request's key allows. A key for one rig neither reads nor writes another's.</summary>
internal sealed record Caller(Right Right, string? Rig = null)
{
    public static Caller Admin { get; } = new(Right.Admin);

    public bool MayReach(string? rig) => Rig is null || Rig == rig;

    public void RequireRig(string? rig)
    {
        if (!MayReach(rig))
        {
            throw new HttpRefusal(StatusCodes.Status403Forbidden, Phrase.Of("http.other_rig", Rig));
        }
    }
}

/// <summary>Marks a route with the right that it needs. Unmarked, reading needs <see cref="Right.Read"/> and all else an admin.</summary>
/// <param name="Right">The least right.</param>
/// <param name="AllRigs">True where the route shows the whole service, and so is closed to a key for one rig.</param>
internal sealed record Needs(Right Right, bool AllRigs = false)
{
    public static Needs ReadOfAllRigs { get; } = new(Right.Read, AllRigs: true);
}
