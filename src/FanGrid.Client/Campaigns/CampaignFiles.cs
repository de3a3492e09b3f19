namespace FanGrid.Client;

/// <summary>The files of one campaign. A path inside them is never followed: the rig and the readings are those given here.</summary>
/// <param name="Campaign">The campaign file.</param>
/// <param name="Rig">The rig file; null where the rig stands in the campaign.</param>
/// <param name="Readings">The readings, up to 64 MB; larger ones go by HTTP or the command line. Null makes the
/// campaign live on its rig.</param>
[GenerateSerializer, Immutable, Alias("fangrid.campaign-files")]
public sealed record CampaignFiles(InputFile Campaign, InputFile? Rig, InputFile? Readings)
{
    internal const int MostBytes = 64 << 20;

    /// <summary>The other files of readings, where there are several. With <see cref="Readings"/> they may have 64 MB in all.</summary>
    [Id(0)]
    public IReadOnlyList<InputFile>? MoreReadings { get; init; }

    internal IReadOnlyList<InputFile> AllReadings => [.. (MoreReadings ?? []).Prepend(Readings).OfType<InputFile>()];

    /// <summary>Orleans cannot send every kind of list, such as the one that a collection expression makes.</summary>
    internal CampaignFiles Sendable() => this with { MoreReadings = MoreReadings?.ToArray() };
}

/// <summary>A file as it was saved, in any encoding and format that FanGrid reads.</summary>
/// <param name="Name">The name that findings give it.</param>
/// <param name="Content">Its bytes.</param>
[GenerateSerializer, Immutable, Alias("fangrid.input-file")]
public sealed record InputFile(string Name, ReadOnlyMemory<byte> Content)
{
    /// <summary>Reads a file from disk.</summary>
    public static InputFile Read(string path) => new(Path.GetFileName(path), File.ReadAllBytes(path));
}
