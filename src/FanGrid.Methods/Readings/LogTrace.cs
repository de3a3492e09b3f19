using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>An outline of a log, small enough to travel with its points, from which the report draws it.</summary>
/// <param name="File">The log's name.</param>
/// <param name="Seconds">The middle of each slice of the log, in seconds from its start.</param>
/// <param name="Lines">The columns that are drawn.</param>
/// <param name="Stretches">What was taken as points.</param>
internal sealed record LogTrace(string File, float[] Seconds, LogLine[] Lines, LogStretch[] Stretches)
{
    public static LogTrace Read(PackReader reader) => new(
        reader.ReadString(),
        reader.ReadNumbers<float>(),
        reader.ReadList(r => new LogLine(r.ReadCount(), r.ReadNumbers<float>(), r.ReadNumbers<float>())),
        reader.ReadList(r => new LogStretch(r.ReadString(), r.ReadDouble(), r.ReadDouble())));

    public void Write(PackWriter writer)
    {
        writer.Write(File);
        writer.WriteNumbers<float>(Seconds);
        writer.WriteList(Lines, line =>
        {
            writer.WriteCount(line.Column);
            writer.WriteNumbers<float>(line.Lowest);
            writer.WriteNumbers<float>(line.Highest);
        });
        writer.WriteList(Stretches, stretch =>
        {
            writer.Write(stretch.Point);
            writer.Write(stretch.From);
            writer.Write(stretch.To);
        });
    }
}

/// <summary>The lowest and the highest SI value of one column of the layout in each slice of a log.</summary>
internal sealed record LogLine(int Column, float[] Lowest, float[] Highest);

/// <summary>A point of a log, with its ends in seconds from the start of the log.</summary>
internal sealed record LogStretch(string Point, double From, double To);
