using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FanGrid.Grains;

/// <summary>Writes settings back as YAML that reads as the same settings.</summary>
internal static class SettingYaml
{
    public static string Write(MapSetting settings)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, settings);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, Setting setting)
    {
        if (setting is TextSetting text)
        {
            var style = text.Text is "null" or "~" ? ScalarStyle.SingleQuoted : ScalarStyle.Any;
            emitter.Emit(new Scalar(AnchorName.Empty, TagName.Empty, text.Text, style, isPlainImplicit: true, isQuotedImplicit: true));
            return;
        }

        emitter.Emit(setting is MapSetting ? new MappingStart() : new SequenceStart(AnchorName.Empty, TagName.Empty, true, SequenceStyle.Block));
        foreach (var inner in (setting as ListSetting)?.Items ?? ((MapSetting)setting).Entries.SelectMany(entry => new[] { entry.Key, entry.Value }))
        {
            Emit(emitter, inner);
        }

        emitter.Emit(setting is MapSetting ? new MappingEnd() : new SequenceEnd());
    }
}
