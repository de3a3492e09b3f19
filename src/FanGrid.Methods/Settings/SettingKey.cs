using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A key applies only while another key of its section has one of these values.</summary>
internal sealed record KeyCondition(string Key, params string[] Values);

/// <summary>
/// Describes one key of a campaign or rig file. A <see cref="Section"/> reads by it, and the JSON Schema and docs/keys.md are
/// written from it.
/// </summary>
/// <param name="TextKey">The key of its label in the catalogue. Its help has the same key with <c>.help</c> added.</param>
/// <param name="Form">What its value may be.</param>
internal sealed record SettingKey(string TextKey, ValueForm Form)
{
    /// <summary>The key as the user types it.</summary>
    public string Name { get; init; } = TextKey[(TextKey.LastIndexOf('.') + 1)..];

    /// <summary>It must be given wherever it applies.</summary>
    public bool IsRequired { get; init; }

    public KeyCondition? When { get; init; }

    /// <summary>The value that is used if it is not given, written as a user would write it.</summary>
    public string? Default { get; init; }

    public Phrase Label => Phrase.Of(TextKey);

    public Phrase Help => Phrase.Of($"{TextKey}.help");
}
