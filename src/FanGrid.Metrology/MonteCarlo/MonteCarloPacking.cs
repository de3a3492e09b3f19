namespace FanGrid.Metrology;

/// <summary>The packed form of a <see cref="MonteCarloResult"/>.</summary>
internal static class MonteCarloPacking
{
    public static void Write(PackWriter writer, MonteCarloResult result)
    {
        writer.Write(result.Trials);
        writer.Write(result.Failed);
        writer.WriteOptional(result.Mean);
        writer.WriteOptional(result.StandardUncertainty);
        writer.Write(result.Probability);
        writer.WriteOptional(result.Low);
        writer.WriteOptional(result.High);
        writer.WriteOptional(result.ShortestLow);
        writer.WriteOptional(result.ShortestHigh);
        writer.Write(result.IntervalErrorBound);
        writer.Write(result.Tolerance);
        writer.Write(result.FirstOrderValid);
        if (result.NoteText is not null)
        {
            writer.WriteNote(result.NoteText.Write);
        }

        writer.WriteOptional(result.Note);
        writer.WriteNumbers<double>(result.Histogram is { } histogram ? [histogram.Low, histogram.High, .. histogram.Fractions] : []);
        writer.Write(result.Sobol is not null);
        if (result.Sobol is not null)
        {
            writer.WriteList(result.Sobol, index =>
            {
                writer.Write(index.Input);
                writer.Write((byte)index.Type);
                writer.Write(index.First);
                writer.Write(index.Total);
            });
        }
    }

    public static MonteCarloResult ReadResult(PackReader reader) => new()
    {
        Trials = reader.ReadInt64(),
        Failed = reader.ReadInt64(),
        Mean = reader.ReadOptionalNumber(),
        StandardUncertainty = reader.ReadOptionalNumber(),
        Probability = reader.ReadDouble(),
        Low = reader.ReadOptionalNumber(),
        High = reader.ReadOptionalNumber(),
        ShortestLow = reader.ReadOptionalNumber(),
        ShortestHigh = reader.ReadOptionalNumber(),
        IntervalErrorBound = reader.ReadDouble(),
        Tolerance = reader.ReadDouble(),
        FirstOrderValid = reader.ReadBoolean(),
        NoteText = reader.ReadNote() is { } note ? Phrase.Read(note) : null,
        Note = reader.ReadOptional(),
        Histogram = reader.ReadNumbers<double>() is [var low, var high, .. var fractions] ? new Histogram(low, high, fractions) : null,
        Sobol = reader.ReadBoolean()
            ? reader.ReadList(r => new SobolIndex(r.ReadString(), (EvaluationType)r.ReadByte(), r.ReadDouble(), r.ReadDouble()))
            : null,
    };
}
