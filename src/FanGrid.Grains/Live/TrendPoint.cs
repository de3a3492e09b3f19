namespace FanGrid.Grains;

/// <summary>The main results of a rig's window after each batch, oldest first.</summary>
internal sealed record Trend(IReadOnlyList<ResultName> Names, IReadOnlyList<TrendPoint> Points);

/// <summary>One value and one expanded uncertainty for each of the trend's names; both empty where the window gave no results.</summary>
internal sealed record TrendPoint(DateTimeOffset Time, bool Steady, double[] Values, double[] Uncertainties)
{
    public static byte[] Pack(LiveState state) => Packing.Pack(PackedKind.Trend, writer =>
    {
        var main = state.Latest is { } point ? point.Estimates.ToArray().Where((_, i) => point.Names[i].IsMain).ToArray() : [];
        writer.Write(state.Time!.Value.UtcTicks);
        writer.Write(state.IsSteady);
        writer.WriteNumbers<double>(Array.ConvertAll(main, estimate => estimate.Value));
        writer.WriteNumbers<double>(Array.ConvertAll(main, estimate => estimate.ExpandedUncertainty));
    });

    public static TrendPoint Unpack(byte[] packed) => Packing.Unpack(PackedKind.Trend, packed, reader => new TrendPoint(
        new DateTimeOffset(
            reader.ReadInt64(), TimeSpan.Zero), reader.ReadBoolean(), reader.ReadNumbers<double>(), reader.ReadNumbers<double>()));
}
