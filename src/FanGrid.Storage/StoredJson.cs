using System.Text.Json.Serialization;
using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>The records that the store holds as JSON. Old stores hold these property names, so they must not change.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    IgnoreReadOnlyProperties = true,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(CampaignStatus))]
[JsonSerializable(typeof(CampaignJob))]
[JsonSerializable(typeof(RunAttempt))]
[JsonSerializable(typeof(RigRevision))]
[JsonSerializable(typeof(SiloDetails))]
internal sealed partial class StoredJson : JsonSerializerContext;
