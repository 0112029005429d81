using Plumbline.Sheet.Files;

namespace Plumbline.Sheet.Components;

/// <summary>What is shown while no worksheet is open.</summary>
public sealed partial class StartPage
{
    private void StartBlank()
    {
        Session.StartBlank();
        Session.NotifyChanged();
    }

    private Task RunExample(Example example)
    {
        example.Load(Session);
        return Session.Run.Start();
    }
}
