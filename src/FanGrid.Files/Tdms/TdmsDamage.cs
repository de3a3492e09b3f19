using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A segment breaks the format. <see cref="TdmsIndex"/> catches it, and adds the file and the place.</summary>
internal sealed class TdmsDamage(Phrase cause) : Exception(cause.ToString())
{
    public Phrase Cause => cause;
}
