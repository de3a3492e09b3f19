using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// The inputs that a method declares, each with its default uncertainty, and the instruments that the rig names for them.
/// </summary>
internal sealed class InputCatalogue
{
    private readonly List<(Input Input, Term Default)> _inputs = [];

    public int Count => _inputs.Count;

    public IEnumerable<Input> All => _inputs.Select(entry => entry.Input);

    public T Add<T>(T input, Term defaultUncertainty)
        where T : Input
    {
        input.Index = _inputs.Count;
        _inputs.Add((input, defaultUncertainty));
        return input;
    }

    public Channel Channel(string name, Dimension dimension, Bounds bounds, Term defaultUncertainty) =>
        Add(new Channel(name, dimension, bounds), defaultUncertainty);

    public Channel Gauge(string name, double percent) => Channel(name, Dimension.Pressure, Bounds.Any, Term.PercentOfPressure(percent));

    public Channel Temperature(string name, double kelvin) => Channel(name, Dimension.Temperature, Bounds.Temperature, Term.Kelvin(kelvin));

    /// <summary>A dimension or a coefficient: it has an uncertainty, but is not read at each point.</summary>
    public Input Parameter(string name, Dimension dimension, double percent) => Add(new Input(name, dimension), Term.Percent(percent));

    /// <summary>A factor of 1 whose uncertainty the standard gives.</summary>
    public Input Coefficient(string name) => Add(new Input(name, Dimension.Ratio), Term.ByStandard);

    public void BindInstruments(Section instruments)
    {
        var named = new List<Stated>();
        foreach (var (input, fallback) in _inputs.Where(entry => entry.Input is not Methods.Channel { IsText: true }))
        {
            var field = instruments[input.Name];
            if (field.IsPresent)
            {
                var (instrument, dof) = InstrumentReader.Read(field.Section(), input);
                named.Add(new Stated(input, field, instrument, dof, fallback));
            }
            else
            {
                input.Instrument = new Instrument([fallback], [new ErrorSource(input.Name) { IsDefault = true }], Distribution.Normal, 2,
                    true);
            }
        }

        foreach (var group in named.GroupBy(stated => stated.Instrument.Id ?? $"\n{stated.Input.Name}"))
        {
            Share([.. group]);
        }
    }

    /// <summary>Gives the inputs of one instrument the same sources: the n-th term of each kind is one error for all of them.</summary>
    private static void Share(Stated[] group)
    {
        var name = string.Join('+', group.Select(stated => stated.Input.Name));
        var model = Array.Find(group, stated => stated.Instrument.Terms.Length > 0);
        var sources = new Dictionary<string, ErrorSource>();
        foreach (var stated in group)
        {
            var from = stated.Instrument.Terms.Length > 0 ? stated : model;
            if (stated.Input.Dimension != group[0].Input.Dimension && from != stated)
            {
                stated.Field.Fault(
                    $"instrument '{stated.Instrument.Id}' also reads another kind of quantity, so this one needs its own 'uncertainty'.");
            }
            else if (from is not null
                && (from.Instrument.Distribution, from.DegreesOfFreedom) != (model!.Instrument.Distribution, model.DegreesOfFreedom))
            {
                stated.Field.Fault($"instrument '{stated.Instrument.Id}' has another distribution or dof under '{model.Input.Name}'. "
                    + "One instrument has one.");
            }

            var stating = from?.Instrument ?? stated.Instrument with { Terms = [stated.Default], IsDefault = true };
            stated.Input.Instrument = stating with
            {
                Sources = [.. stating.Terms.Select(
                    (term, i) => Source($"{term.Kind} {stating.Terms.Take(i).Count(earlier => earlier.Kind == term.Kind)}"))],
                Correction = stated.Instrument.Correction ?? SharedCorrection(group, stated),
                CalibratedUntil = group.Min(member => member.Instrument.CalibratedUntil),
            };

            ErrorSource Source(string term) => sources.TryGetValue(term, out var source) ? source : sources[term] =
                new ErrorSource(name, stating.Distribution, from?.DegreesOfFreedom ?? double.PositiveInfinity)
                {
                    Scope = term,
                    IsDefault = stating.IsDefault
                };
        }
    }

    /// <summary>An entry that only names the instrument takes its correction along with its uncertainty.</summary>
    private static (double X, double Y)[]? SharedCorrection(Stated[] group, Stated stated) => stated.Instrument.Terms.Length > 0 ? null
        : group.Where(member => member.Input.Dimension == stated.Input.Dimension).Select(member => member.Instrument.Correction)
            .FirstOrDefault(table => table is not null);

    private sealed record Stated(Input Input, Field Field, Instrument Instrument, double DegreesOfFreedom, Term Default);
}
