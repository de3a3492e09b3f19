using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A meter's own flow coefficient, which replaces the standard's together with its uncertainty.</summary>
/// <param name="Table">α over ln Re_d; one row for a constant.</param>
/// <param name="Percent">Its expanded uncertainty at k = 2.</param>
internal sealed record Calibration((double X, double Y)[] Table, double Percent)
{
    public static Calibration? Read(Field field)
    {
        var section = field.Section();
        var alpha = section["alpha"];
        var table = alpha.Setting is ListSetting
            ? alpha.Pairs()
            : [(1, alpha.Number() ?? 1)];
        var uncertainty = section["uncertainty"].Number();
        return field.IsPresent ? new Calibration(FlowCoefficient.OverLogReynolds(table ?? [(1, 1)]), 100 * uncertainty ?? 0) : null;
    }

    public Real Alpha(Real throatReynolds) => Table.Length == 1 ? Table[0].Y : FlowCoefficient.FromTable(Table, throatReynolds);

    public void Check(MeterLimits limits, double throatReynolds)
    {
        if (Table.Length > 1)
        {
            limits.Within(Phrase.Of("meter.calibrated_reynolds"), throatReynolds, Math.Exp(Table[0].X), Math.Exp(Table[^1].X));
        }
    }
}
