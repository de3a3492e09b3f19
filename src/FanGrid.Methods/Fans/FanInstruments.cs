namespace FanGrid.Methods;

/// <summary>The expanded uncertainties that stand in for instruments of which a rig says nothing (ISO 5801, Table 2).</summary>
internal static class FanInstruments
{
    public const double PressurePercent = 1.4;
    public const double ThermometerKelvin = 0.5;
    public const double PowerPercent = 2;
}
