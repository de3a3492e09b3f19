namespace FanGrid.Files;

/// <summary>One file of readings, wherever its bytes are.</summary>
/// <param name="Name">Its name in messages. The kind of file is told from its bytes.</param>
/// <param name="Open">Opens the bytes from their start, several times. For a workbook or TDMS the stream must be able to seek.</param>
internal sealed record ReadingsSource(string Name, Func<Stream> Open);
