namespace FanGrid.Grains;

/// <summary>Orleans cannot send the exceptions of libraries that it does not know. This keeps their messages for the caller.</summary>
internal sealed class RefusalFilter : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (InputException error)
        {
            throw Refusals.Of(error);
        }
    }
}
