; Installs for one user, so that no administrator is needed.
; makensis is given NAME (the folder to pack), VERSION, ICON and OUTPUT.
Target amd64-unicode
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true

!include LogicLib.nsh
!include MUI2.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Frusta"
!define OPEN_WITH_KEY "Software\Classes\Applications\frusta.exe"

Name "Frusta ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Frusta"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
BrandingText " "

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION OpenFrusta
!define MUI_FINISHPAGE_TEXT "Frusta is in the Start menu. To see its commands, open a new \
    terminal and type:$\r$\n$\r$\nfrusta --help"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Puts the user's PATH in $0 without this folder, and with a semicolon at each end. $1 is 0 if it is
; too long for NSIS's strings, when writing it back would cut it short.
!macro ReadPath
    StrCpy $1 1
    ClearErrors
    ReadRegStr $0 HKCU Environment Path
    ${If} ${Errors}
        ; Either there is none, or it did not fit.
        StrCpy $2 0
        ${Do}
            EnumRegValue $3 HKCU Environment $2
            IntOp $2 $2 + 1
            ${IfThen} $3 == Path ${|} StrCpy $1 0 ${|}
        ${LoopUntil} $3 == ""
    ${EndIf}
    StrLen $2 ";$0;$INSTDIR;"
    IntOp $2 $2 + 1
    ${If} $2 >= ${NSIS_MAX_STRLEN}
        StrCpy $1 0
    ${ElseIf} $0 == ""
        StrCpy $0 ";"
    ${Else}
        ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $0
    ${EndIf}
!macroend

!macro WritePath
    StrCpy $0 $0 -1 1
    ${If} $0 == ""
        DeleteRegValue HKCU Environment Path
    ${Else}
        WriteRegExpandStr HKCU Environment Path $0
    ${EndIf}
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

Section
    SetOutPath $INSTDIR
    File /r "${NAME}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    ; The shortcut starts in this folder, and the window saves its pictures and views there.
    SetOutPath $DOCUMENTS
    CreateShortcut "$SMPROGRAMS\Frusta.lnk" "$INSTDIR\frusta.exe"

    ; Frusta is offered under "Open with", and takes over no kind of file.
    WriteRegStr HKCU "${OPEN_WITH_KEY}\shell\open\command" "" '"$INSTDIR\frusta.exe" "%1"'

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName Frusta
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\frusta.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1

    !insertmacro ReadPath
    ${If} $1 == 1
        StrCpy $0 "$0$INSTDIR;"
        !insertmacro WritePath
    ${Else}
        MessageBox MB_OK|MB_ICONINFORMATION "Your PATH is too long for this installer to change. \
            To run Frusta from a terminal, add $INSTDIR to it yourself." /SD IDOK
    ${EndIf}
SectionEnd

Function OpenFrusta
    SetOutPath $DOCUMENTS
    Exec '"$INSTDIR\frusta.exe"'
FunctionEnd

; Only what was installed goes. The user's files, preferences and progress in the course stay.
Section Uninstall
retry:
    ClearErrors
    Delete "$INSTDIR\frusta.exe"
    ${If} ${Errors}
        MessageBox MB_RETRYCANCEL|MB_ICONSTOP "Frusta is running. Close it, and retry." \
            /SD IDCANCEL IDRETRY retry
        Abort
    ${EndIf}
    !include "${NAME}.delete.nsh"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR\notices"
    RMDir $INSTDIR
    Delete "$SMPROGRAMS\Frusta.lnk"
    DeleteRegKey HKCU "${OPEN_WITH_KEY}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    !insertmacro ReadPath
    ${If} $1 == 1
        !insertmacro WritePath
    ${EndIf}
SectionEnd
