namespace FanGrid.Methods;

/// <summary>
/// A made-up rig with a known true curve. Its damper steps through a cycle of settings, and its readings follow with a lag
/// and carry noise that is correlated from one sample to the next. The same number and seed give the same readings.
/// </summary>
internal sealed class MadeUpRig
{
    /// <summary>How long the noise remembers, and how long the rig takes to follow its damper, in seconds.</summary>
    private const double NoiseMemory = 0.3, Lag = 1.5;

    private readonly Random _random;
    private readonly MadeUpModel _model;
    private readonly double[]?[] _settings;
    private readonly double[] _noise;
    private double[]? _level;
    private double _lastSeconds;

    public MadeUpRig(int number, int seed, bool isAlwaysFan = false)
    {
        _random = new Random(unchecked(seed * 1_000_003 + number));
        Id = $"rig-{number}";
        _model = MadeUpModel.Create(isAlwaysFan ? 1 : number, Id, $"{seed:D2}{number:D5}", _random);
        _settings = new double[_model.Settings][];
        _noise = new double[_model.Columns.Length];
    }

    public string Id { get; }

    /// <summary>The headers of the values that <see cref="Sample"/> gives.</summary>
    public string[] Headers => Array.ConvertAll(_model.Columns, column => column.Header);

    /// <summary>The number of damper settings in a cycle.</summary>
    public int Settings => _model.Settings;

    /// <summary>The true catalogue fan pressure at a catalogue flow; null unless this is a fan rig.</summary>
    public Func<double, double>? TruePressure => _model.TruePressure;

    /// <summary>The campaign with its rig in place, as JSON, which is YAML too.</summary>
    /// <param name="extraKeys">More top-level keys, each followed by a comma.</param>
    public string CampaignText(string extraKeys = "") => _model.Campaign.Insert(1, extraKeys.Length > 0 ? $"\n  {extraKeys}" : "");

    /// <summary>The next sample of the stream, at a time that must not go back.</summary>
    /// <param name="seconds">The time since the start.</param>
    /// <param name="dwell">How many seconds the damper stays at each setting.</param>
    public double[] Sample(double seconds, double dwell)
    {
        var target = TrueReadings((int)(seconds / dwell) % Settings);
        var elapsed = _level is null ? double.PositiveInfinity : seconds - _lastSeconds;
        _level = _level ?? [.. target];
        _lastSeconds = seconds;
        for (var c = 0; c < target.Length; c++)
        {
            _level[c] = target[c] + (_level[c] - target[c]) * Math.Exp(-elapsed / Lag);
        }

        return WithNoise(_level, Math.Exp(-elapsed / NoiseMemory));
    }

    /// <summary>One independent reading at a damper setting.</summary>
    public double[] Reading(int setting) => WithNoise(TrueReadings(setting), 0);

    private double[] TrueReadings(int setting) => _settings[setting] ??= _model.TrueReadings(setting);

    private double[] WithNoise(double[] level, double memory)
    {
        var values = new double[level.Length];
        for (var c = 0; c < values.Length; c++)
        {
            _noise[c] = memory * _noise[c] + Math.Sqrt(1 - memory * memory) * MathNet.Numerics.Distributions.Normal.Sample(_random, 0, 1);
            var column = _model.Columns[c];
            values[c] = Math.Round(level[c] + _noise[c] * (column.Noise + column.RelativeNoise * Math.Abs(level[c])), column.Decimals);
        }

        return values;
    }
}
