namespace FanGrid.Server;

/// <summary>A refusal with a status that only HTTP has, such as 403.</summary>
internal sealed class HttpRefusal(int status, Phrase text) : BadHttpRequestException(text.ToString(), status)
{
    public Phrase Text { get; } = text;
}
