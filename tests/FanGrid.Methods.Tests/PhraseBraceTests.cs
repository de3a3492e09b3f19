using FanGrid.Metrology;

namespace FanGrid.Methods.Tests;

public class PhraseBraceTests
{
    [Theory]
    [InlineData("en")]
    [InlineData("zh")]
    public void A_text_without_arguments_shows_its_braces_as_they_are_typed(string language) =>
        Assert.Contains("{U1: {throat: 275 mm, pipe: 500 mm}}", Phrase.Of("duct.needs_meter").In(language));
}
