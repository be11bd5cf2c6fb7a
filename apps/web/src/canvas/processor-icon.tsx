import type { Category, ProcessorInfo } from '@headrace/flow';
import {
  IconAntenna,
  IconArrowsShuffle,
  IconBroadcast,
  IconCode,
  IconDatabaseExport,
  IconDatabaseImport,
  IconDownload,
  IconFileExport,
  IconFileImport,
  IconFileZip,
  IconGridDots,
  IconLogin2,
  IconMessage,
  IconQuestionMark,
  IconRoute,
  IconServer2,
  IconShieldCheck,
  IconSitemap,
  IconSql,
  IconTerminal2,
  IconTransform,
  IconWorldDownload,
  type TablerIcon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';

/** A processor without an icon of its own gets its category's, so a new one needs nothing here. */
const BY_CATEGORY: Record<Category, TablerIcon> = {
  Get: IconDownload,
  Transform: IconArrowsShuffle,
  Check: IconShieldCheck,
  Put: IconDatabaseImport,
  Cluster: IconServer2,
  Control: IconRoute,
};

const BY_NAME: Record<string, TablerIcon> = {
  InvokeHTTP: IconWorldDownload,
  InputPort: IconLogin2,
  GetTable: IconDatabaseExport,
  GetFile: IconFileImport,
  ConvertToParquet: IconTransform,
  QuerySQL: IconSql,
  InvokeHTTPJob: IconWorldDownload,
  QueryDatabase: IconDatabaseExport,
  ConsumeKafka: IconAntenna,
  PublishKafka: IconBroadcast,
  UnpackContent: IconFileZip,
  ReadNetCDF: IconGridDots,
  ExecuteScript: IconCode,
  PutFile: IconFileExport,
  RunFlow: IconSitemap,
  ExecuteCommand: IconTerminal2,
  LogMessage: IconMessage,
};

export function ProcessorIcon({ processor }: { processor: ProcessorInfo | undefined }): ReactNode {
  const Icon = processor
    ? (BY_NAME[processor.name] ?? BY_CATEGORY[processor.category])
    : IconQuestionMark;
  return <Icon size={18} aria-hidden />;
}
